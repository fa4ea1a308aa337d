// An operation with a fixed start starts no later. Its window already begins there, and the others' at the present
// time.
#include "formulation/rules/rules.hpp"

namespace shopsat {

void add_fixed_starts(Formulation& model) {
  for (int op = 0; op < model.shop.size(); ++op) {
    if (model.shop.is_fixed(op)) model.kernel.add_clause({at_most(model.start[op], model.shop.fixed_starts[op])});
  }
}

}  // namespace shopsat
