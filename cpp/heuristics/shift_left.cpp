#include "heuristics/shift_left.hpp"

#include <algorithm>

#include "heuristics/hand_overs.hpp"
#include "model/fit.hpp"

namespace shopsat {

namespace {

// Maximum lags can need a pass for every job. Past this many visits to an operation the schedule stays as it is.
constexpr int kMaxVisits = 20'000'000;

// One pass in `order`. No start gets earlier.
void settle(const Shop& shop, const std::vector<int>& order, const std::vector<OperationArc>& handed,
            Schedule& schedule) {
  auto arc = handed.begin();
  for (int op : order) {
    Sum ready = std::max<Sum>(schedule.start[op], ready_time(shop, schedule, op));
    Previous previous;
    for (; arc != handed.end() && arc->to.op == op; ++arc) {
      if (arc->from.mark == shop.chosen(schedule, op).machine) {
        previous = left_by(shop, schedule, arc->from.op);
      } else {
        ready = std::max(ready, start_under(shop, schedule, *arc));
      }
    }
    schedule.start[op] = static_cast<Time>(earliest_start(shop, schedule.choice[op], ready, previous));
  }
}

// Delays the operations that start too early for these arcs. Returns whether there were any.
bool delay_for(const Shop& shop, const std::vector<OperationArc>& arcs, Schedule& schedule) {
  bool moved = false;
  for (const OperationArc& arc : std::views::reverse(arcs)) {
    if (shop.time(schedule, arc.from) + arc.lag <= shop.time(schedule, arc.to)) continue;
    schedule.start[arc.to.op] = static_cast<Time>(start_under(shop, schedule, arc));
    moved = true;
  }
  return moved;
}

}  // namespace

Schedule shift_left(const Shop& shop, const Schedule& schedule) {
  if (!shop.within(kShiftSupports)) return schedule;
  const std::vector<int> order = in_time_order(shop, schedule.start);
  const std::vector<OperationArc> handed = hand_overs(shop, schedule, order);
  Schedule shifted{Times(shop.size()), schedule.choice};
  for (int visits = 0; visits < kMaxVisits; visits += shop.size()) {
    settle(shop, order, handed, shifted);
    if (!delay_for(shop, shop.back_arcs, shifted) && !delay_for(shop, shop.arcs, shifted)) return shifted;
  }
  return schedule;
}

}  // namespace shopsat
