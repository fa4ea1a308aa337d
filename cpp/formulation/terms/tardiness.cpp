// The sum over the jobs of weight times how late.
#include "formulation/terms/sum_of_costs.hpp"

namespace shopsat {

const ObjectiveTerm& tardiness_term() {
  static const struct : SumOfCosts {
    std::string name() const override { return "tardiness"; }
    Cost cost(const Job& job) const override { return {job.due, job.weight}; }
  } term;
  return term;
}

}  // namespace shopsat
