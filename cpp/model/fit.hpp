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

// The earliest start at which `choice` would end at or after `end`.
inline Sum start_to_reach(const Shop& shop, const Choice& choice, Sum end) {
  if (!choice.pauses) return end - choice.duration;
  const Calendar& calendar = *shop.calendar(choice);
  return calendar.clock(calendar.worked(end - 1) + 1 - choice.duration);
}

// The earliest start of the operation that an arc leads to, if the point that it comes from is at `time`.
inline Sum start_under(const Shop& shop, const Schedule& schedule, const OperationArc& arc, Sum time) {
  time += arc.lag;
  return arc.to.mark == Point::kStart ? time : start_to_reach(shop, shop.chosen(schedule, arc.to.op), time);
}

// When its own earliest time and the operations before `op` let it start.
inline Sum ready_time(const Shop& shop, const Schedule& schedule, int op) {
  Sum ready = shop.ops[op].earliest;
  for (const OperationArc& arc : shop.into(op))
    ready = std::max(ready, start_under(shop, schedule, arc, shop.time(schedule, arc.from)));
  return ready;
}

}  // namespace shopsat
