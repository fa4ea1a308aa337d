// from + lag <= to: a job's order, its lags, and the parts of an assembly.
#include "formulation/rules/rules.hpp"

namespace shopsat {

void add_arc(Formulation& model, const OperationArc& arc, Literal when) {
  model.kernel.precedences.add(model.at(arc.from), arc.lag, model.at(arc.to), when);
}

// A back arc that is as long as the horizon never binds.
void add_arcs(Formulation& model) {
  const Shop& shop = model.shop;
  for (int op : shop.order) {
    for (const OperationArc& arc : shop.into(op)) add_arc(model, arc);
    for (const OperationArc& arc : shop.back_from(op)) {
      if (shop.horizon + arc.lag > (arc.to.mark == Point::kStart ? 0 : shop.duration(arc.to.op))) add_arc(model, arc);
    }
  }
}

}  // namespace shopsat
