// The one answer to "when can this start?", for everything that builds a schedule by placing operations.
#pragma once

#include <algorithm>

#include "model/shop.hpp"

namespace shopsat {

// The latest work on a machine.
struct Previous {
  int choice = kNone;
  Sum free_from = 0;
};

// As earliest_start, if every tick were a step.
inline Sum earliest_tick(const Shop& shop, int choice, Sum ready, Previous previous) {
  const Choice& own = shop.choices[choice];
  if (own.duration == 0) return ready;
  const Time setup = shop.setup(previous.choice, choice);
  const Calendar* calendar = shop.calendar(own);
  if (calendar == nullptr) return std::max(ready, previous.free_from + setup);
  const Sum set_up = setup == 0 ? previous.free_from : calendar->done(calendar->worked(previous.free_from) + setup);
  const Sum start = calendar->fit_from(std::max(ready, set_up), own.pauses ? 1 : own.duration);
  return start <= shop.horizon ? start : std::max<Sum>(ready, shop.horizon + 1);
}

// The earliest start of `choice` from `ready` on, if it directly follows `previous` on its machine.
// If it fits between no later two breaks, this is past the horizon.
inline Sum earliest_start(const Shop& shop, int choice, Sum ready, Previous previous) {
  while (true) {
    const Sum start = earliest_tick(shop, choice, ready, previous);
    if (shop.step == 1 || start % shop.step == 0 || start > shop.horizon) return start;
    ready = start - start % shop.step + shop.step;
  }
}

// The rest knows nothing of crews. An absence only slows an operation, so a start that reaches a time here does so with
// any crew.

// The earliest start at which `choice` would end at or after `end`.
inline Sum start_to_reach(const Shop& shop, const Choice& choice, Sum end) {
  if (!choice.pauses) return end - choice.duration;
  return shop.start_to_reach(static_cast<int>(&choice - shop.choices.data()), shop.calendar(choice), Point::kEnd, end);
}

// When its own earliest time and the operations before it let `choice` start. `time` says when their points are.
template <class When>
Sum ready_time(const Shop& shop, const Schedule& schedule, int choice, When time) {
  const Choice& own = shop.choices[choice];
  Sum ready = shop.ops[own.op].earliest;
  for (const OperationArc& arc : shop.into(own.op)) {
    Sum least = Sum{time(arc.from)} + arc.lag + shop.detour(schedule.choice[arc.from.op], choice);
    if (arc.to.mark != Point::kStart) least = shop.start_to_reach(choice, shop.calendar(own), arc.to.mark, least);
    ready = std::max(ready, least);
  }
  return ready;
}

inline Sum ready_time(const Shop& shop, const Schedule& schedule, int op) {
  return ready_time(shop, schedule, schedule.choice[op], [&](Point point) {
    const int choice = schedule.choice[point.op];
    return shop.time(choice, shop.calendar(shop.choices[choice]), point.mark, schedule.start[point.op]);
  });
}

}  // namespace shopsat
