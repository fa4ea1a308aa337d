// The sum over the jobs of weight times how late.
#include "formulation/objectives/objectives.hpp"
#include "formulation/objectives/sum_of_costs.hpp"

namespace shopsat {

const Objective& tardiness_objective() {
  static const struct : SumOfCosts {
    Cost cost(const Job& job) const override { return {job.due, job.weight}; }
  } objective;
  return objective;
}

}  // namespace shopsat
