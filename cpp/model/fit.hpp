// The one answer to "when can this start?", for everything that builds a schedule by placing operations.
#pragma once

#include <algorithm>

#include "model/shop.hpp"

namespace shopsat {

// The latest work on a machine.
struct Previous {
  int choice = kNone;
  Sum end = 0;
};

// The earliest start of `choice` from `ready` on, if it directly follows `previous` on its machine.
inline Sum earliest_start(const Shop& shop, int choice, Sum ready, Previous previous) {
  if (shop.choices[choice].duration == 0) return ready;
  return std::max(ready, previous.end + shop.setup(previous.choice, choice));
}

// When the release and the operations before `op` let it start.
inline Sum ready_time(const Shop& shop, const Schedule& schedule, int op) {
  Sum ready = shop.job_of(op).release;
  for (const Precedence& arc : shop.into(op))
    ready = std::max(ready, Sum{shop.end(schedule, arc.before)} + arc.min_lag);
  return ready;
}

}  // namespace shopsat
