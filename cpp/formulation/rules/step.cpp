// Every start is a multiple of the step.
#include "formulation/rules/rules.hpp"
#include "propagators/multiple.hpp"

namespace shopsat {

void add_step(Formulation& model) {
  for (Term start : model.start) {
    for (View view : {start.view, negative(start.view)}) model.kernel.add_propagator<Multiple>(view, model.shop.step);
  }
}

}  // namespace shopsat
