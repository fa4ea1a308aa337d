// A machine runs one operation at a time.
#include "bounds/batch_time.hpp"
#include "formulation/rules/rules.hpp"

namespace shopsat {
namespace {

std::vector<Literal> add_machine(Formulation& model, int machine, const MachineGaps& gaps) {
  if (forms_batches(model.shop, machine)) return add_batch_machine(model, machine, gaps);
  const std::vector<int> ops = exclusive(model.shop, model.shop.resources[machine]);
  const std::vector<Literal> precedes =
      ops.size() == model.shop.machines[machine].size() && (ops.empty() || !model.has_tasks(ops[0]))
          ? add_one_at_a_time(model, ops, model.shop.resources[machine], &gaps)
          : add_optional_machine(model, machine, gaps);
  add_lingering(model, machine, precedes, gaps);
  return precedes;
}

}  // namespace

void add_machines(Formulation& model, const std::vector<MachineGaps>& gaps) {
  for (int machine = 0; machine < count(gaps); ++machine) {
    const std::vector<int>& choices = model.shop.machines[machine];
    const std::vector<Literal> precedes = add_machine(model, machine, gaps[machine]);
    if (!model.orders.empty()) model.orders[machine] = precedes;
    if (machine == model.tour_machine) {
      add_tour(model, precedes);
    } else if (!gaps[machine].pairwise()) {
      add_successions(model, choices, precedes);
    }
  }
}

std::vector<Literal> add_one_at_a_time(Formulation& model, const std::vector<int>& ops, const Resource& resource,
                                       const MachineGaps* gaps) {
  const Shop& shop = model.shop;
  const int size = count(ops);
  std::vector<Literal> precedes(size * size, kFalse);
  Times idle(gaps && shop.has(Feature::setups) ? size * size : 0);
  for (int a = 0; a < size; ++a) {
    poll(model.stop);
    for (int b = a + 1; b < size; ++b) {
      const Time after_a = idle.empty() ? 0 : idle[a * size + b] = gaps->idle(a, b);
      const Time after_b = idle.empty() ? 0 : idle[b * size + a] = gaps->idle(b, a);
      const Literal a_first =
          model.add_disjunct(ops[a], ops[b], shop.duration(ops[a]) + after_a, shop.duration(ops[b]) + after_b,
                             gaps ? Disjunct::kMachine : Disjunct::kExclusive);
      precedes[a * size + b] = a_first;
      precedes[b * size + a] = ~a_first;
    }
  }
  if (size < 2) return precedes;
  const int side = model.kernel.disjunctions.add(model.tasks(ops), precedes, idle);
  model.add_unary(false, side, resource.name(), gaps ? shop.ops[ops[0]].machine : kNone);
  return precedes;
}

}  // namespace shopsat
