// At most so many operations run at any time.
#include "formulation/rules/rules.hpp"
#include "propagators/cumulative.hpp"

namespace shopsat {

void add_operators(Formulation& model) {
  std::vector<int> ops;
  for (const std::vector<int>& machine : model.shop.machines) ops.insert(ops.end(), machine.begin(), machine.end());
  model.kernel.add_propagator<Cumulative>(model.tasks(ops), model.shop.operators, model.makespan);
  model.kernel.add_propagator<Cumulative>(mirrors(model.tasks(ops)), model.shop.operators, std::nullopt);
}

}  // namespace shopsat
