#include "kernel/precedences.hpp"

namespace shopsat {

void Precedences::add(Term from, Time gap, Term to, Literal when) {
  if (when == kFalse) return;
  gap += from.offset - to.offset;
  for (Arc arc :
       {Arc{from.view, to.view, gap, when.view}, Arc{negative(to.view), negative(from.view), gap, when.view}}) {
    (when == kTrue ? fixed_ : conditional_).add(arc.from, arc);
    if (when != kTrue) by_boolean_.add(when.view, arc);
  }
}

void Precedences::seal(int integer_views) {
  fixed_.seal(integer_views);
  conditional_.seal(integer_views);
  by_boolean_.seal(trail_.views());
  rises_.resize(integer_views);
  risen.resize(integer_views);
  for (View view = 0; view < integer_views; ++view) risen.add(view);
}

bool Precedences::activate(View when) {
  for (const Arc& arc : by_boolean_[when]) {
    const Time bound = trail_.low(arc.from) + arc.gap;
    if (bound > trail_.low(arc.to) && !push(arc, bound)) return false;
  }
  return true;
}

bool Precedences::propagate_conditional(View view) {
  const Time low = trail_.low(view);
  for (const Arc& arc : conditional_[view]) {
    const Literal when = boolean_literal(arc.when);
    const bool active = trail_.holds(when);
    const Time bound = low + arc.gap;
    if (!((active & (bound > trail_.low(arc.to))) | (!trail_.fails(when) & (bound > trail_.high(arc.to))))) continue;
    if (active ? !push(arc, bound) : !block(arc) || !activate(negative(arc.when))) return false;
  }
  return true;
}

// A cycle of positive length would raise its bounds lap after lap. This walks back along the pushes that raised
// `view`. If they started from the view itself, their arcs alone are a conflict, whatever the bounds.
bool Precedences::refute_cycle(View view) {
  const int mark = stored_.size();
  stored_.begin();
  for (int event = trail_.latest(view); event != kAtRoot && trail_[event].level == trail_.level();) {
    const Reason reason = trail_[event].reason;
    if (reason.kind != Reason::kArc) break;
    stored_.add(boolean_literal(reason.other));
    if (reason.data == view) return !trail_.set(kFalse, stored_.finish());
    event = trail_.cause({reason.data, trail_[event].bound - reason.gap});
  }
  stored_.truncate(mark);
  return false;
}

}  // namespace shopsat
