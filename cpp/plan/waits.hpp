// Timing a plan's sequences under terms that are not regular.
//
// It is a descent on one wait at a time. An operation that waits longer pushes those behind it, and one that waits
// less draws those ahead of it on its machine along. So whole blocks move, as in the algorithm of Garey, Tarjan and
// Wilfong (1988) for one machine.
#pragma once

#include "plan/plan.hpp"

namespace shopsat {

// Begins a move in which `op` would start about then, as far as its waiting decides that. False if that is no change.
bool aim_at(Plan& plan, int op, Sum start);

// Changes the waits within a window, as long as the rank gets better.
void time_well(Plan& plan, Window window);

// The same sequences, with every operation as early as they allow, except where waiting pays. If the schedule is valid,
// its rank gets no worse. Nothing, if no times keep its maximum lags.
std::optional<Schedule> timed(const Shop& shop, const Schedule& schedule);

// For a valid schedule. In a shop that a plan does not support, it stays as it is.
inline Schedule retimed(const Shop& shop, const Schedule& schedule) {
  return shop.within(Plan::kSupported) ? timed(shop, schedule).value_or(schedule) : schedule;
}

}  // namespace shopsat
