// The sum of the weights of the jobs that are late.
#include "formulation/terms/sum_of_costs.hpp"

namespace shopsat {

const ObjectiveTerm& late_jobs_term() {
  static const struct : SumOfCosts {
    std::string name() const override { return "late-jobs"; }
    Cost cost(const Job& job) const override { return {job.due, job.weight, true}; }
  } term;
  return term;
}

}  // namespace shopsat
