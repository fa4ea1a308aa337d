// A job runs its operations in any order, one at a time.
#include "formulation/rules/rules.hpp"

namespace shopsat {

void add_open_shop(Formulation& model) {
  for (const Job& job : model.shop.jobs) add_one_at_a_time(model, occupying(model.shop, job), nullptr);
}

}  // namespace shopsat
