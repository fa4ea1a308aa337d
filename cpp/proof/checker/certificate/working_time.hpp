// The working ticks of a machine, a pool or a crew, numbered from 0. Every break up to the horizon is listed.
#pragma once

#include <algorithm>

#include "proof/checker/certificate/statement.hpp"

namespace shopsat::checker {

inline void limit_breaks(size_t listed) {
  constexpr size_t kMostBreaks = 10'000'000;
  if (listed >= kMostBreaks) throw std::length_error("a resource has over 10 million breaks within the horizon");
}

template <class Visit>
void for_each_occurrence(const Rule& rule, Number horizon, Visit visit) {
  for (Number start = rule.start; start <= horizon; start += rule.every ? rule.every : horizon + 1)
    visit(start, start + rule.end - rule.start);
}

class WorkingTime {
 public:
  WorkingTime() = default;

  // Throws std::length_error.
  WorkingTime(const std::vector<Rule>& rules, Number horizon) {
    std::vector<std::pair<Number, Number>> all;
    for (const Rule& rule : rules) {
      for_each_occurrence(rule, horizon, [&](Number start, Number end) {
        limit_breaks(all.size());
        all.emplace_back(start, end);
      });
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
    return rest == rests_.end() ? kNever : rest->work;
  }

  bool works(Number time) const { return before(time + 1) > before(time); }

  // The next time at which a break begins or ends.
  Number next_change(Number time) const {
    const auto rest = std::ranges::upper_bound(rests_, time, {}, &Rest::end);
    return rest == rests_.end() ? kNever : time < rest->start ? rest->start : rest->end;
  }

 private:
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
