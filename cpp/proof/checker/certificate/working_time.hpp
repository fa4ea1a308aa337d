// A machine's working ticks, numbered from 0. Every break up to the horizon is listed.
#pragma once

#include <algorithm>
#include <limits>

#include "proof/checker/certificate/statement.hpp"

namespace shopsat::checker {

class WorkingTime {
 public:
  WorkingTime() = default;

  // Throws std::length_error.
  WorkingTime(const Statement& shop, int machine) {
    std::vector<std::pair<Number, Number>> all;
    for (const Break& rule : shop.breaks) {
      if (rule.machine != machine && rule.machine != kAbsent) continue;
      for (Number start = rule.start; start <= shop.horizon; start += rule.every ? rule.every : shop.horizon + 1) {
        if (all.size() == kMostBreaks)
          throw std::length_error("a machine has over 10 million breaks within the horizon");
        all.emplace_back(start, start + rule.end - rule.start);
      }
    }
    std::ranges::sort(all);
    for (const auto& [start, end] : all) {
      if (rests_.empty() || start > rests_.back().end) rests_.push_back({start, end, before(start)});
      rests_.back().end = std::max(rests_.back().end, end);
    }
  }

  bool has_breaks() const { return !rests_.empty(); }

  // The number of working ticks before `time`.
  Number before(Number time) const {
    if (rests_.empty() || time <= rests_[0].start) return time;
    const Rest& rest = std::ranges::upper_bound(rests_, time, {}, &Rest::start)[-1];
    return rest.work + std::max<Number>(time - rest.end, 0);
  }

  // When the working tick of this number begins.
  Number at(Number work) const {
    if (rests_.empty() || work < rests_[0].work) return work;
    const Rest& rest = after(work)[-1];
    return rest.end + work - rest.work;
  }

  // The first working tick past `work` that follows a break.
  Number resumes(Number work) const {
    const auto rest = after(work);
    return rest == rests_.end() ? std::numeric_limits<Number>::max() : rest->work;
  }

 private:
  static constexpr size_t kMostBreaks = 10'000'000;

  struct Rest {
    Number start;
    Number end;
    Number work;  // before it
  };

  std::vector<Rest>::const_iterator after(Number work) const {
    return std::ranges::upper_bound(rests_, work, {}, &Rest::work);
  }

  std::vector<Rest> rests_;
};

inline const WorkingTime kAlwaysWorking;

}  // namespace shopsat::checker
