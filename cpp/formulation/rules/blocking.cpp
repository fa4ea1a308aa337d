// An operation that blocks keeps its machine until its job's next one starts.
//
// A machine's tasks count only their durations. That is all that edge finding can be sure of, and their windows are
// no wider than those of the whole stay. Whatever keeps a machine for longer adds its hand-overs to each order.
#include "formulation/rules/rules.hpp"
#include "propagators/working_gap.hpp"

namespace shopsat {
namespace {

// Working time passes no faster than the clock, so the plain arc holds too, and lets the kernel see cycles.
void add_gap(Formulation& model, Term from, Time gap, const Choice& after, Literal when) {
  const Term to = model.start[after.op];
  if (from.view == to.view) return model.kernel.add_clause({gap > 0 ? ~when : kTrue}, kCycle);
  model.kernel.precedences.add(from, gap, to, when);
  const Calendar* calendar = model.shop.calendar(after);
  if (calendar && gap > 0) model.kernel.add_propagator<WorkingGap>(from, gap, to, when, *calendar);
}

bool leaves_after_its_end(const Shop& shop, int op) {
  return shop.blocks(op) && std::ranges::any_of(shop.out_of(op), [&](const OperationArc& arc) {
           return arc.from.mark == Point::kEnd && arc.to.mark == Point::kStart && arc.to.op == op + 1;
         });
}

}  // namespace

bool lingers(const Shop& shop, int op) { return shop.blocks(op) || rests_for_crew(shop, op); }

void add_hand_over(Formulation& model, int before, Time gap, int after, Literal when) {
  const Shop& shop = model.shop;
  const int op = shop.choices[before].op;
  if (when == kFalse) return;
  if (!leaves_after_its_end(shop, op)) add_gap(model, model.end[op], gap, shop.choices[after], when);
  if (shop.blocks(op)) add_gap(model, model.start[op + 1], gap, shop.choices[after], when);
}

// Of an optional pair's two Booleans, it is the false one that says that both are present.
void add_lingering(Formulation& model, int machine, const std::vector<Literal>& precedes, const MachineGaps& gaps) {
  const std::vector<int>& choices = model.shop.machines[machine];
  const int size = count(choices);
  for (int a = 0; a < size; ++a) {
    poll(model.stop);
    if (!lingers(model.shop, model.shop.choices[choices[a]].op)) continue;
    for (int b = 0; b < size; ++b) {
      const Literal a_first = precedes[a * size + b];
      const Literal b_first = precedes[b * size + a];
      if (a_first == kFalse) continue;
      if (a_first != ~b_first) {
        model.kernel.add_clause(
            {~model.task_of(choices[a]).present, ~model.task_of(choices[b]).present, ~a_first, ~b_first}, kCycle);
      }
      add_hand_over(model, choices[a], gaps.idle(a, b), choices[b], ~b_first);
    }
  }
}

}  // namespace shopsat
