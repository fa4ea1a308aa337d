#include "model/away.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace shopsat {

Away::Away(std::vector<Absence> absences) : absences_(std::move(absences)) {
  std::map<Sum, Sum> changes{{-Calendar::kNever, 0}};
  for (const Absence& absence : absences_) {
    const auto [start, end, every] = absence.when;
    steady_ = std::max<Sum>(steady_, every > 0 ? start : end);
    if (every > 0) {
      recurring_.push_back(absence);
      period_ = std::lcm(period_, Sum{every});
    } else {
      changes[start] += absence.amount;
      changes[end] -= absence.amount;
    }
  }
  Sum away = 0;
  for (const auto& [time, change] : changes) levels_.push_back({time, away += change});
}

std::vector<Away::Level>::const_iterator Away::level_after(Sum time) const {
  return std::ranges::upper_bound(levels_, time, {}, &Level::from);
}

Sum Away::at(Sum time) const {
  Sum away = level_after(time)[-1].away;
  for (const auto& [when, amount] : recurring_) {
    if (time >= when.start && (time - when.start) % when.every < when.end - when.start) away += amount;
  }
  return away;
}

Sum Away::next_change(Sum time) const {
  const auto level = level_after(time);
  Sum next = level == levels_.end() ? Calendar::kNever : level->from;
  for (const auto& [when, amount] : recurring_) {
    for (Sum first : {when.start, when.end})
      next = std::min(next, time < first ? first : time + when.every - (time - first) % when.every);
  }
  return next;
}

Sum Away::last_change(Sum time) const {
  Sum last = std::max<Sum>(level_after(time)[-1].from, 0);
  for (const auto& [when, amount] : recurring_) {
    for (Sum first : {when.start, when.end}) {
      if (first <= time) last = std::max(last, time - (time - first) % when.every);
    }
  }
  return last;
}

}  // namespace shopsat
