// The sum of the weights of the jobs that are late.
#include "formulation/objectives/objectives.hpp"
#include "formulation/objectives/sum_of_costs.hpp"

namespace shopsat {

const Objective& late_jobs_objective() {
  static const struct : SumOfCosts {
    Cost cost(const Job& job) const override { return {job.due, job.weight, true}; }
  } objective;
  return objective;
}

}  // namespace shopsat
