#include "model/calendar.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace shopsat {
namespace {

// The last of `items` whose key is at most `value`; or nothing.
template <class Item, class Key>
const Item* last_up_to(const std::vector<Item>& items, Sum value, Key key) {
  const auto after = std::ranges::upper_bound(items, value, {}, key);
  return after == items.begin() ? nullptr : &after[-1];
}

}  // namespace

Calendar::Pattern::Pattern(std::span<const Break> recurring) {
  for (const Break& rule : recurring) period = std::lcm(period, Sum{rule.every});
  std::vector<std::pair<Sum, Sum>> spans;
  for (const Break& rule : recurring) {
    for (Sum start = rule.start % rule.every - rule.every; start < period; start += rule.every) {
      spans.emplace_back(std::max<Sum>(start, 0), std::min(start + rule.end - rule.start, period));
    }
  }
  std::ranges::sort(spans);
  for (const auto& [start, end] : spans) {
    if (end <= start) continue;
    if (rests_.empty() || start > rests_.back().end) rests_.push_back({start, start, idle_});
    idle_ += std::max<Sum>(end - rests_.back().end, 0);
    rests_.back().end = std::max(rests_.back().end, end);
  }
  if (rests_.empty()) return;
  longest_stretch = period - rests_.back().end + rests_.front().start;
  for (int next = 1; next < count(rests_); ++next)
    longest_stretch = std::max(longest_stretch, rests_[next].start - rests_[next - 1].end);
}

Sum Calendar::Pattern::idle(Sum time) const {
  const Sum within = time % period;
  const Rest* rest = last_up_to(rests_, within, &Rest::start);
  return time / period * idle_ + (rest ? rest->idle_before + std::min(within, rest->end) - rest->start : 0);
}

Sum Calendar::Pattern::clock(Sum work) const {
  if (idle_ == period) return kNever;
  const Sum within = work % (period - idle_);
  const Rest* rest = last_up_to(rests_, within, &Rest::work_before);
  return work / (period - idle_) * period + within + (rest ? rest->idle_before + rest->end - rest->start : 0);
}

Sum Calendar::Pattern::rest_at(Sum idle) const {
  const Rest* rest = last_up_to(rests_, idle % idle_, &Rest::idle_before);
  return idle / idle_ * period + rest->start + idle % idle_ - rest->idle_before;
}

// The first pattern never works, and each further one has some more of the recurring breaks.
Calendar::Calendar(std::span<const Break> breaks) : breaks_(breaks.begin(), breaks.end()) {
  std::ranges::sort(breaks_);
  breaks_.erase(std::ranges::unique(breaks_).begin(), breaks_.end());
  struct Change {
    int closures = 0;
    std::vector<Break> recurring;
  };
  std::map<Sum, Change> changes{{0, {}}};
  for (const Break& rule : breaks) {
    if (rule.every > 0) {
      changes[rule.start].recurring.push_back(rule);
    } else {
      ++changes[rule.start].closures;
      --changes[rule.end].closures;
    }
  }
  std::vector<Break> recurring;
  patterns_.emplace_back(std::vector{Break{0, 1, 1}});
  patterns_.emplace_back(recurring);
  int closures = 0;
  for (const auto& [time, change] : changes) {
    const Sum idle_before = eras_.empty() ? 0 : idle(time);
    recurring.insert(recurring.end(), change.recurring.begin(), change.recurring.end());
    if (!change.recurring.empty()) patterns_.emplace_back(recurring);
    closures += change.closures;
    const int pattern = closures > 0 ? 0 : count(patterns_) - 1;
    eras_.push_back({time, idle_before, patterns_[pattern].idle(time) - idle_before, pattern});
  }
}

inline const Calendar::Era& Calendar::era_at(Sum time) const { return *last_up_to(eras_, time, &Era::start); }

Sum Calendar::idle(Sum time) const {
  if (time <= 0) return 0;
  const Era& era = era_at(time);
  return patterns_[era.pattern].idle(time) - era.lead;
}

Sum Calendar::clock(Sum work) const {
  if (work < 0) return work;
  const Era& era = *last_up_to(eras_, work, &Era::work_before);
  return patterns_[era.pattern].clock(work - era.lead);
}

Sum Calendar::rest_at(Sum idle) const {
  const Era& era = *last_up_to(eras_, idle, &Era::idle_before);
  return patterns_[era.pattern].rest_at(idle + era.lead);
}

// It goes on from the end of the last break in the way. An era with no stretch long enough is passed in one step.
Sum Calendar::fit_from(Sum time, Sum length) const {
  for (Sum reached; (reached = idle(time + length)) > idle(time);) {
    time = rest_at(reached - 1) + 1;
    time = clock(worked(time));
    const Era& era = era_at(time);
    if (patterns_[era.pattern].longest_stretch >= length) continue;
    if (&era == &eras_.back()) return kNever;
    time = std::max(time, (&era)[1].start - length);
  }
  return time;
}

Sum Calendar::fit_until(Sum time, Sum length) const {
  for (Sum reached; (reached = idle(time - length)) < idle(time);) {
    time = done(worked(rest_at(reached)));
    if (time <= 0) break;
    const Era& era = era_at(time - 1);
    if (patterns_[era.pattern].longest_stretch < length) time = std::min(time, era.start + length);
  }
  return time;
}

}  // namespace shopsat
