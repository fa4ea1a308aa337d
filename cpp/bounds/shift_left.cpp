#include "bounds/shift_left.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace shopsat {

namespace {

// Maximum lags can need a pass for every job. Past this many visits to an operation the schedule stays as it is.
constexpr int kMaxVisits = 20'000'000;

struct Predecessors {
  int on_machine = kNone;
  int in_job = kNone;
  int of_operator = kNone;
};

std::vector<Predecessors> predecessors(const Shop& shop, const Starts& starts, const std::vector<int>& order) {
  std::vector<Predecessors> before(shop.size());
  std::vector<int> machine_last(shop.machines.size(), kNone);
  std::vector<int> job_last(shop.jobs.size(), kNone);
  using Busy = std::pair<Time, int>;  // until when, and with which operation
  std::priority_queue<Busy, std::vector<Busy>, std::greater<>> operators;
  for (int op : order) {
    const Operation& operation = shop.ops[op];
    if (!shop.open || operation.duration > 0) before[op].in_job = std::exchange(job_last[operation.job], op);
    if (operation.duration == 0) continue;
    before[op].on_machine = std::exchange(machine_last[operation.machine], op);
    if (!shop.operators) continue;
    if (count(operators) == shop.operators) {
      before[op].of_operator = operators.top().second;
      operators.pop();
    }
    operators.emplace(starts[op] + operation.duration, op);
  }
  return before;
}

Time earliest_start(const Shop& shop, const Starts& starts, int op, const Predecessors& before) {
  const auto end = [&](int other) { return other == kNone ? 0 : starts[other] + shop.duration(other); };
  Time start = std::max({starts[op], shop.job_of(op).release, end(before.of_operator)});
  if (before.in_job != kNone) start = std::max(start, end(before.in_job) + shop.ops[before.in_job].min_lag);
  if (shop.duration(op) > 0) start = std::max(start, end(before.on_machine) + shop.setup(before.on_machine, op));
  return start;
}

// Delays the operations that end too long before their successors. Returns whether there were any.
bool apply_max_lags(const Shop& shop, Starts& starts) {
  bool moved = false;
  for (int op = shop.size() - 1; op >= 0; --op) {
    if (shop.ops[op].max_lag == kNone) continue;
    const Time earliest = starts[op + 1] - shop.duration(op) - shop.ops[op].max_lag;
    moved |= earliest > starts[op];
    starts[op] = std::max(starts[op], earliest);
  }
  return moved;
}

}  // namespace

Starts shift_left(const Shop& shop, const Starts& starts) {
  const std::vector<int> order = in_time_order(starts);
  const std::vector<Predecessors> before = predecessors(shop, starts, order);
  Starts shifted(shop.size(), 0);
  for (int visits = 0; visits < kMaxVisits; visits += shop.size()) {
    for (int op : order) shifted[op] = earliest_start(shop, shifted, op, before[op]);
    if (!apply_max_lags(shop, shifted)) return shifted;
  }
  return starts;
}

}  // namespace shopsat
