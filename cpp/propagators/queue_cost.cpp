#include "propagators/queue_cost.hpp"

namespace shopsat {
namespace {

// A machine that refutes nothing is looked at ever more seldom. Most never do, and each look costs more than a
// decision.
constexpr int kMostMisses = 400;
constexpr int kMissesPerPause = 8;  // and a hit divides the misses by this

}  // namespace

QueueCost::QueueCost(Kernel& kernel, const BoundedSum& sum, std::vector<Machine> machines)
    : kernel_(kernel), sum_(sum), machines_(std::move(machines)) {
  for (const Machine& machine : machines_) {
    for (const Member& member : machine.members) kernel.subscribe(member.task.start.view);
  }
}

Sum QueueCost::surcharge(const Machine& machine) {
  visits_.clear();
  for (const Member& member : machine.members) {
    visits_.push_back({kernel_.trail.low(member.task.start), member.task.duration, member.tail,
                       kernel_.trail.low(member.completion), member.cost});
  }
  return bound_.surcharge(visits_, machine.servers);
}

Sum QueueCost::surcharge() {
  Sum most = 0;
  for (const Machine& machine : machines_) most = std::max(most, surcharge(machine));
  return most;
}

bool QueueCost::propagate() {
  for (Machine& machine : machines_) {
    if (kernel_.trail.level() > 0 && machine.waiting-- > 0) continue;
    if (surcharge(machine) <= sum_.slack()) {
      machine.misses = std::min(machine.misses + 1, kMostMisses);
      machine.waiting = machine.misses / kMissesPerPause;
      continue;
    }
    machine.misses /= kMissesPerPause;
    machine.waiting = 0;
    kernel_.stored.begin();
    sum_.cite_slack();
    for (const Member& member : machine.members)
      kernel_.stored.add(at_least(member.task.start, kernel_.trail.low(member.task.start)));
    return kernel_.trail.set(kFalse, kernel_.stored.finish(machine.ground));
  }
  return true;
}

}  // namespace shopsat
