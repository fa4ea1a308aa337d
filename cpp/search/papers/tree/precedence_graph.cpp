#include "search/papers/tree/precedence_graph.hpp"

#include <numeric>

namespace shopsat {

PrecedenceGraph::PrecedenceGraph(Kernel& kernel, const Formulation& formulation)
    : kernel_(kernel),
      words_((formulation.shop.size() + kWordBits - 1) / kWordBits),
      first_cell_(kernel.cells.allocate(formulation.shop.size() * words_, 0)),
      seen_cell_(kernel.cells.allocate(1, 0)),
      orderings_(kernel.trail.views()),
      partners_(formulation.shop.size()),
      order_(formulation.shop.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  position_ = order_;
  for (const OperationArc& arc : std::views::reverse(formulation.shop.arcs)) add_arc(arc.from.op, arc.to.op);
  for (Term start : formulation.start) kernel.subscribe_to_both(start.view);
  for (const Disjunct& pair : formulation.disjuncts) {
    orderings_[pair.a_first.view] = {pair.a, pair.b};
    orderings_[negative(pair.a_first.view)] = {pair.b, pair.a};
    partners_[pair.a].push_back({pair.b, pair.a_first});
    partners_[pair.b].push_back({pair.a, ~pair.a_first});
    kernel.subscribe_to_both(pair.a_first.view);
  }
}

// The root's events are dropped after each propagation, so there the count of those read starts anew.
bool PrecedenceGraph::propagate() {
  const Trail& trail = kernel_.trail;
  for (int index = kernel_.cells[seen_cell_]; index < trail.size(); ++index) {
    const Ordering ordering = orderings_[trail[index].view];
    if (ordering.first != kNone && !add_arc(ordering.first, ordering.second)) return false;
  }
  kernel_.cells.set(seen_cell_, trail.level() == 0 ? 0 : trail.size());
  return true;
}

bool PrecedenceGraph::add_arc(int from, int to) {
  if (reaches(from, to)) return true;
  if (reaches(to, from)) return kernel_.trail.set(kFalse, {kNone, Reason::kUnexplained});
  if (position_[to] < position_[from]) reorder(from, to);
  for (int place = 0; place <= position_[from]; ++place) {
    const int op = order_[place];
    if ((op != from && !reaches(op, from)) || reaches(op, to)) continue;
    for (int index = 0; index < words_; ++index) {
      const uint32_t grown = word(op, index) | word(to, index) | (index == to / kWordBits ? 1U << to % kWordBits : 0);
      if (grown != word(op, index)) kernel_.cells.set(first_cell_ + op * words_ + index, static_cast<int32_t>(grown));
    }
    if (!order_partners(op)) return false;
  }
  return true;
}

// Only the stretch from `to` to `from` is out of order, as Pearce and Kelly observed. With the closure at hand no
// search is needed: `to` and what it reaches move behind the rest.
void PrecedenceGraph::reorder(int from, int to) {
  const int first = position_[to];
  const int end = position_[from] + 1;
  std::stable_partition(order_.begin() + first, order_.begin() + end,
                        [&](int op) { return op != to && !reaches(to, op); });
  for (int place = first; place < end; ++place) position_[order_[place]] = place;
}

bool PrecedenceGraph::order_partners(int op) {
  return std::ranges::all_of(partners_[op], [&](const Partner& partner) {
    return !reaches(op, partner.op) || kernel_.trail.set(partner.before_it, {kNone, Reason::kUnexplained});
  });
}

}  // namespace shopsat
