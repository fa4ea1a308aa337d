#include "propagators/sum.hpp"

#include <algorithm>

namespace shopsat {

BoundedSum::BoundedSum(Kernel& kernel, std::vector<Term> terms) : kernel_(kernel), terms_(std::move(terms)) {
  for (Term term : terms_) kernel.subscribe(term.view);
}

void BoundedSum::restrict(Sum limit) {
  limit_ = std::min(limit_, limit);
  kernel_.wake(id);
}

Literal BoundedSum::assume(Sum limit) {
  if (limit >= limit_) return kTrue;
  if (guard_ != kFalse && limit == assumed_limit_) return guard_;
  assumed_limit_ = limit;
  return guard_ = kernel_.add_guard(id);
}

Sum BoundedSum::low() const {
  Sum sum = 0;
  for (Term term : terms_) sum += kernel_.trail.low(term);
  return sum;
}

bool BoundedSum::propagate() {
  Trail& trail = kernel_.trail;
  const Reason reason{id, Reason::kPropagator};
  const Sum slack = limit() - low();
  if (slack < 0) return trail.set(kFalse, reason);
  for (Term term : terms_) {
    const Sum high = trail.low(term.view) + slack;
    if (high < trail.high(term.view)) trail.set(at_most(term.view, static_cast<Time>(high)), reason);
  }
  return true;
}

// Were `literal` false, the sum would pass the limit. What it passes the limit by weakens the cited bounds.
void BoundedSum::explain(Literal literal, int position, Literals& out) const {
  const Trail& trail = kernel_.trail;
  const Literal opposite = ~literal;
  const int first = out.size();
  Sum excess = -limit() - 1;
  for (Term term : terms_) {
    if (term.view != opposite.view) out.push({term.view, trail.low_before(term.view, position)});
    excess += Sum{term.view == opposite.view ? opposite.bound : out.back().bound} + term.offset;
  }
  assert(excess >= 0);
  for (Literal& cited : std::span(out.begin() + first, out.end())) {
    const int cause = trail.cause(cited);
    if (cause == kAtRoot || cited.bound - trail[cause].previous_bound > excess) continue;
    excess -= cited.bound - trail[cause].previous_bound;
    cited.bound = trail[cause].previous_bound;
  }
  if (guarded()) out.push(guard_);
}

}  // namespace shopsat
