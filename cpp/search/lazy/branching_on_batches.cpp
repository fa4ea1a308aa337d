// The part of Branching for batch machines. A pair competes with the disjuncts, once both are present.
#include "search/lazy/branching.hpp"

namespace shopsat {

void Branching::consider_batches(Decision& best, Aim aim) const {
  const Shop& shop = formulation_.shop;
  const auto is_present = [&](int choice) { return trail_.holds(formulation_.task_of(choice).present); };
  formulation_.kernel.count_work(count(formulation_.batch_pairs) / kPlacesPerBound);
  for (const BatchPair& pair : formulation_.batch_pairs) {
    if ((trail_.fixed(pair.a_first.view) && trail_.fixed(pair.b_first.view)) || !is_present(pair.a) ||
        !is_present(pair.b))
      continue;
    const View most_active = std::ranges::max({pair.a_first.view, pair.b_first.view, pair.together.view}, {},
                                              [&](View view) { return activity_[view]; });
    const float own = score({most_active, formulation_.start[shop.choices[pair.a].op].view,
                             formulation_.start[shop.choices[pair.b].op].view, kNone});
    if (own > best.score) best = {own, decide_batch(pair, aim)};
  }
}

// As the guide has them; or together, unless that makes one of them wait for longer than the batch takes.
Literal Branching::decide_batch(const BatchPair& pair, Aim aim) const {
  const Choice& a = formulation_.shop.choices[pair.a];
  const Choice& b = formulation_.shop.choices[pair.b];
  const bool is_guided = aim == Aim::find && !guide_.empty();
  const auto start = [&](int op) { return is_guided ? guide_.start[op] : trail_.low(formulation_.start[op]); };
  if (!trail_.fails(pair.together) && std::abs(start(a.op) - start(b.op)) < a.duration) return pair.together;
  const bool a_leads = a_goes_first({kTrue, a.op, b.op, a.duration, b.duration}, aim);
  const Literal wanted = a_leads ? ~pair.b_first : ~pair.a_first;
  return trail_.fails(wanted) ? pair.together : wanted;
}

}  // namespace shopsat
