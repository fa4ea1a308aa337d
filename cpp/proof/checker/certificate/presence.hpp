// How much of a pool is present at each tick up to the horizon.
#pragma once

#include "proof/checker/certificate/working_time.hpp"

namespace shopsat::checker {

class Presence {
 public:
  // Throws std::length_error.
  Presence(const Pool& pool, Number horizon) {
    std::map<Number, Number> changes;  // of how many are away
    const auto add = [&](const Rule& rule, Number amount) {
      for_each_occurrence(rule, horizon, [&](Number start, Number end) {
        limit_breaks(changes.size() / 2);
        changes[start] += amount;
        changes[std::min(end, horizon + 1)] -= amount;
      });
    };
    for (const Rule& rule : pool.absences) add(rule, pool.capacity);
    for (const auto& [rule, amount] : pool.away) add(rule, amount);
    steps_.push_back({0, pool.capacity, 0});
    Number away = 0;
    for (const auto& [time, change] : changes)
      steps_.push_back({time, std::max<Number>(pool.capacity - (away += change), 0), before(time)});
  }

  // These three are for times from 0 on.
  Number at(Number time) const { return after(time)[-1].present; }
  // The sum over the ticks before `time`.
  Number before(Number time) const {
    const Step& step = after(time)[-1];
    return step.sum + step.present * (time - step.start);
  }
  Number next_change(Number time) const { return after(time) == steps_.end() ? kNever : after(time)->start; }

 private:
  struct Step {
    Number start;
    Number present;
    Number sum;  // before it
  };

  std::vector<Step>::const_iterator after(Number time) const {
    return std::ranges::upper_bound(steps_, time, {}, &Step::start);
  }

  std::vector<Step> steps_;
};

}  // namespace shopsat::checker
