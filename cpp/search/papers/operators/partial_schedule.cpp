#include "search/papers/operators/partial_schedule.hpp"

#include <algorithm>
#include <limits>

namespace shopsat {

PartialSchedule::PartialSchedule(const Shop& instance)
    : shop(&instance), machine_free(instance.machines.size()), operator_free(instance.operators()) {
  for (const Job& job : instance.jobs) {
    next.push_back(job.first);
    job_free.push_back(job.release);
  }
}

void PartialSchedule::schedule_next(int job, Times& starts) {
  const int op = next[job];
  starts[op] = head_of_next(job);
  const Time end = starts[op] + shop->duration(op);
  job_free[job] = machine_free[shop->ops[op].machine] = end;
  if (!operator_free.empty()) {
    operator_free.erase(std::ranges::upper_bound(operator_free, starts[op]) - 1);
    operator_free.insert(std::ranges::upper_bound(operator_free, end), end);
  }
  ++next[job];
  skip_empty(job, starts);
}

void PartialSchedule::skip_empty(int job, Times& starts) {
  while (!finished(job) && shop->duration(next[job]) == 0) starts[next[job]++] = job_free[job];
}

// Only operations that can start before the earliest possible end are in play. Those of the machine of that end are
// always chosen. Those of further machines are chosen, earliest first, until the machines left out could at no time
// keep all free operators busy. Then in any schedule the first chosen operation can be moved to its head.
//
// The paper leaves out one machine more at times when the critical machine has no operation ready. That can lose
// the optimum.
std::vector<int> PartialSchedule::choices() const {
  std::vector<std::pair<Time, int>> ready;  // head and job
  std::pair earliest_end(std::numeric_limits<Time>::max(), kNone);
  for (int job = 0; job < count(next); ++job) {
    if (finished(job)) continue;
    ready.emplace_back(head_of_next(job), job);
    earliest_end =
        std::min(earliest_end, {ready.back().first + shop->duration(next[job]), shop->ops[next[job]].machine});
  }
  std::erase_if(ready, [&](auto candidate) { return candidate.first >= earliest_end.first; });
  std::ranges::sort(ready);

  std::vector<int> machines{earliest_end.second};
  int chosen = 1;
  for (const auto& [time, job] : ready) {
    const int machine = shop->ops[next[job]].machine;
    if (operator_free.empty() || std::ranges::count(machines, machine) > 0) continue;
    machines.push_back(machine);
    const auto free = static_cast<int>(std::ranges::upper_bound(operator_free, time) - operator_free.begin());
    chosen = std::max(chosen, count(machines) - (free - 1));
  }
  machines.resize(chosen);
  std::vector<int> jobs;
  for (const auto& [time, job] : ready) {
    if (std::ranges::count(machines, shop->ops[next[job]].machine) > 0) jobs.push_back(job);
  }
  return jobs;
}

}  // namespace shopsat
