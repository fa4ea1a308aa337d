#include "heuristics/shift_left.hpp"

#include <algorithm>

#include "heuristics/hand_overs.hpp"
#include "model/fit.hpp"

namespace shopsat {

namespace {

// Maximum lags can need a pass for every job. Past this many visits to an operation the schedule stays as it is.
constexpr int kMaxVisits = 20'000'000;

// One pass in `order`. No start gets earlier.
void settle(const Shop& shop, const std::vector<int>& order, const std::vector<Precedence>& handed,
            Schedule& schedule) {
  std::vector<Previous> machines(shop.machines.size());
  Times job_free(shop.has(Feature::open_shop) ? shop.jobs.size() : 0);
  auto arc = handed.begin();
  for (int op : order) {
    const Choice& choice = shop.chosen(schedule, op);
    const bool holds_job = !job_free.empty() && choice.duration > 0;
    Sum ready =
        std::max<Sum>({schedule.start[op], ready_time(shop, schedule, op), holds_job ? job_free[shop.ops[op].job] : 0});
    for (; arc != handed.end() && arc->after == op; ++arc)
      ready = std::max<Sum>(ready, shop.end(schedule, arc->before));
    schedule.start[op] = static_cast<Time>(earliest_start(shop, schedule.choice[op], ready, machines[choice.machine]));
    if (choice.duration > 0) machines[choice.machine] = {schedule.choice[op], shop.end(schedule, op)};
    if (holds_job) job_free[shop.ops[op].job] = shop.end(schedule, op);
  }
}

// Delays the operations that end too long before their successors. Returns whether there were any.
bool apply_max_lags(const Shop& shop, Schedule& schedule) {
  bool moved = false;
  for (const Precedence& arc : std::views::reverse(shop.precedences)) {
    if (arc.max_lag == kNone) continue;
    const Time least_end = schedule.start[arc.after] - arc.max_lag;
    if (shop.end(schedule, arc.before) >= least_end) continue;
    schedule.start[arc.before] = static_cast<Time>(start_to_reach(shop, shop.chosen(schedule, arc.before), least_end));
    moved = true;
  }
  return moved;
}

}  // namespace

Schedule shift_left(const Shop& shop, const Schedule& schedule) {
  if (!shop.within(kShiftSupports)) return schedule;
  const std::vector<int> order = in_time_order(shop, schedule.start);
  const std::vector<Precedence> handed = hand_overs(shop, schedule, order);
  Schedule shifted{Times(shop.size()), schedule.choice};
  for (int visits = 0; visits < kMaxVisits; visits += shop.size()) {
    settle(shop, order, handed, shifted);
    if (!apply_max_lags(shop, shifted)) return shifted;
  }
  return schedule;
}

}  // namespace shopsat
