#include "heuristics/shift_left.hpp"

#include <algorithm>
#include <queue>
#include <utility>

#include "model/fit.hpp"

namespace shopsat {

namespace {

// Maximum lags can need a pass for every job. Past this many visits to an operation the schedule stays as it is.
constexpr int kMaxVisits = 20'000'000;

struct Predecessors {
  int on_machine = kNone;
  int in_job = kNone;  // of an open shop
  int of_operator = kNone;
};

std::vector<Predecessors> predecessors(const Shop& shop, const Schedule& schedule, const std::vector<int>& order) {
  std::vector<Predecessors> before(shop.size());
  std::vector<int> machine_last(shop.machines.size(), kNone);
  std::vector<int> job_last(shop.jobs.size(), kNone);
  using Busy = std::pair<Time, int>;  // until when, and with which operation
  std::priority_queue<Busy, std::vector<Busy>, std::greater<>> operators;
  for (int op : order) {
    const Operation& operation = shop.ops[op];
    if (operation.duration == 0) continue;
    if (shop.has(Feature::open_shop)) before[op].in_job = std::exchange(job_last[operation.job], op);
    before[op].on_machine = std::exchange(machine_last[operation.machine], op);
    if (!shop.operators) continue;
    if (count(operators) == shop.operators) {
      before[op].of_operator = operators.top().second;
      operators.pop();
    }
    operators.emplace(shop.end(schedule, op), op);
  }
  return before;
}

Time shifted_start(const Shop& shop, const Schedule& schedule, int op, const Predecessors& before) {
  const auto end = [&](int other) -> Sum { return other == kNone ? 0 : shop.end(schedule, other); };
  const Sum ready =
      std::max({Sum{schedule.start[op]}, ready_time(shop, schedule, op), end(before.in_job), end(before.of_operator)});
  const Previous previous{before.on_machine == kNone ? kNone : schedule.choice[before.on_machine],
                          end(before.on_machine)};
  return static_cast<Time>(earliest_start(shop, schedule.choice[op], ready, previous));
}

// Delays the operations that end too long before their successors. Returns whether there were any.
bool apply_max_lags(const Shop& shop, Schedule& schedule) {
  bool moved = false;
  for (const Precedence& arc : std::views::reverse(shop.precedences)) {
    const Time excess = schedule.start[arc.after] - shop.end(schedule, arc.before) - arc.max_lag;
    if (arc.max_lag == kNone || excess <= 0) continue;
    schedule.start[arc.before] += excess;
    moved = true;
  }
  return moved;
}

}  // namespace

Schedule shift_left(const Shop& shop, const Schedule& schedule) {
  if (!shop.within(kShiftSupports)) return schedule;
  const std::vector<int> order = in_time_order(shop, schedule.start);
  const std::vector<Predecessors> before = predecessors(shop, schedule, order);
  Schedule shifted{Times(shop.size()), schedule.choice};
  for (int visits = 0; visits < kMaxVisits; visits += shop.size()) {
    for (int op : order) shifted.start[op] = shifted_start(shop, shifted, op, before[op]);
    if (!apply_max_lags(shop, shifted)) return shifted;
  }
  return schedule;
}

}  // namespace shopsat
