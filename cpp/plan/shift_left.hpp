#pragma once

#include "plan/plan.hpp"

namespace shopsat {

// Starts every operation as early as the schedule's order on each resource allows.
// `schedule` must be valid. No start of the result is later, so no regular term gets worse.
// In a shop that a plan does not support, the schedule stays as it is.
inline Schedule shift_left(const Shop& shop, const Schedule& schedule) {
  if (!shop.within(Plan::kSupported)) return schedule;
  Plan plan(shop);
  plan.assign(schedule);
  return plan.empty() ? schedule : plan.schedule();
}

}  // namespace shopsat
