#include "propagators/sum.hpp"

#include <algorithm>

namespace shopsat {

BoundedSum::BoundedSum(Kernel& kernel, std::vector<Term> terms, std::vector<Cost> costs, Ground ground,
                       std::optional<Sum> limit)
    : kernel_(kernel),
      terms_(std::move(terms)),
      costs_(std::move(costs)),
      ground_(ground),
      limit_(limit.value_or(std::numeric_limits<Sum>::max() / 2)) {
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
  for (int job = 0; job < count(terms_); ++job) sum += costs_[job].at(kernel_.trail.low(terms_[job]));
  return sum;
}

void BoundedSum::cite_slack() const {
  for (int job = 0; job < count(terms_); ++job) {
    const Time low = kernel_.trail.low(terms_[job]);
    if (low > costs_[job].due) kernel_.stored.add(at_least(terms_[job], costs_[job].once ? costs_[job].due + 1 : low));
  }
  if (guarded()) kernel_.stored.add(guard_);
}

bool BoundedSum::propagate() {
  Trail& trail = kernel_.trail;
  const Reason reason{id, Reason::kPropagator, ground_};
  const Sum spare = slack();
  if (spare < 0) return trail.set(kFalse, reason);
  for (int job = 0; job < count(terms_); ++job) {
    const Cost& cost = costs_[job];
    const Time low = trail.low(terms_[job]);
    if (cost.at(trail.high(terms_[job])) - cost.at(low) <= spare) continue;
    const Sum high = cost.once ? cost.due : std::max(low, cost.due) + spare / cost.weight;
    trail.set(at_most(terms_[job], static_cast<Time>(high)), reason);
  }
  return true;
}

// Were `literal` false, the sum would pass the limit. What it passes the limit by weakens the cited bounds.
void BoundedSum::explain(Literal literal, int position, Literals& out) const {
  const Trail& trail = kernel_.trail;
  const Literal opposite = ~literal;
  const auto low = [&](Term term) {
    return (term.view == opposite.view ? opposite.bound : trail.low_before(term.view, position)) + term.offset;
  };
  Sum excess = -limit() - 1;
  for (int job = 0; job < count(terms_); ++job) excess += costs_[job].at(low(terms_[job]));
  assert(excess >= 0);
  for (int job = 0; job < count(terms_); ++job) {
    const Term term = terms_[job];
    const Cost& cost = costs_[job];
    Time bound = low(term);
    if (term.view == opposite.view || cost.at(bound) == 0) continue;
    if (cost.once) bound = cost.due + 1;
    if (const int cause = trail.cause(at_least(term, bound)); cause != kAtRoot) {
      const Time weaker = trail[cause].previous_bound + term.offset;
      if (const Sum saved = cost.at(bound) - cost.at(weaker); saved <= excess) {
        excess -= saved;
        bound = weaker;
      }
    }
    if (cost.at(bound) > 0) out.push(at_least(term, bound));
  }
  if (guarded()) out.push(guard_);
}

}  // namespace shopsat
