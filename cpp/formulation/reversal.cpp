#include "formulation/reversal.hpp"

#include <algorithm>

namespace shopsat {

bool reversible(const Shop& shop) {
  return shop.within({Feature::open_shop, Feature::makespan, Feature::operators, Feature::choices, Feature::pools});
}

// Of a schedule and its reverse, one has any given pair in the given order. The longest pair cuts the most.
void break_reversal(Formulation& model) {
  if (!reversible(model.shop) || model.disjuncts.empty()) return;
  const Disjunct longest =
      std::ranges::max(model.disjuncts, {}, [](const Disjunct& pair) { return pair.gap_after_a + pair.gap_after_b; });
  model.kernel.add_clause({longest.a_first}, kMirror);
  model.orientations.push_back([&shop = model.shop, longest](Schedule& schedule) {
    if (schedule.start[longest.a] < schedule.start[longest.b]) return;
    const auto makespan = static_cast<Time>(shop.value(schedule));
    for (int op = 0; op < shop.size(); ++op) schedule.start[op] = makespan - shop.end(schedule, op);
  });
}

}  // namespace shopsat
