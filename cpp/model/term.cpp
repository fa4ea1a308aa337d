#include <utility>

#include "model/shop.hpp"

namespace shopsat {

Sum ObjectiveTerm::value(const Shop& shop, const Schedule& schedule, std::span<const Time> completions) const {
  Sum sum = 0;
  if (counts_operations()) {
    const std::vector<int> before = predecessors(shop, schedule);
    for (int op = 0; op < shop.size(); ++op)
      sum += of_operation(shop, schedule.choice[op], schedule.start[op], before[op]);
    return sum;
  }
  for (int job = 0; job < count(completions); ++job)
    sum += of_job(shop.jobs[job], shop.first_start(shop.jobs[job], schedule), completions[job]);
  return sum;
}

const JobCost& ObjectiveTerm::guide() const { return flow_time_term().guide(); }

}  // namespace shopsat
