// end(before) + min_lag <= start(after) <= end(before) + max_lag.
#include "formulation/rules/rules.hpp"

namespace shopsat {

void add_precedences(Formulation& model) {
  const Shop& shop = model.shop;
  for (const Precedence& arc : shop.precedences) {
    model.kernel.precedences.add(model.end[arc.before], arc.min_lag, model.start[arc.after], kTrue);
    if (arc.max_lag == kNone || shop.duration(arc.before) + arc.max_lag >= shop.horizon) continue;
    model.kernel.precedences.add(model.start[arc.after], -arc.max_lag, model.end[arc.before], kTrue);
  }
}

}  // namespace shopsat
