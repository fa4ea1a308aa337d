// The setups that the gaps between pairs leave: those before a machine's first operation, and those with a shortcut.
#include <utility>

#include "formulation/rules/rules.hpp"
#include "propagators/at_most_one.hpp"

namespace shopsat {
namespace {

void assign_successions(const Formulation& model, const Schedule& schedule, Assignment& values) {
  const Shop& shop = model.shop;
  std::vector<int> last(shop.machines.size(), kNone);
  std::vector<int> previous(shop.size(), kNone);
  for (int op : in_time_order(shop, schedule.start)) {
    if (shop.duration(op) > 0) previous[op] = std::exchange(last[shop.ops[op].machine], op);
  }
  for (const Succession& next : model.successions) values.set(next.literal, previous[next.after] == next.before);
}

}  // namespace

void add_first_setups(Formulation& model, const std::vector<MachineGaps>& gaps) {
  for (int machine = 0; machine < count(gaps); ++machine) {
    const std::vector<int>& ops = model.shop.machines[machine];
    for (int place = 0; place < count(ops); ++place) {
      model.kernel.add_clause({at_least(model.start[ops[place]], gaps[machine].idle(kNone, place))});
    }
  }
}

// Each operation directly follows something, and nothing is directly followed twice. Time rules out cycles, so these
// Booleans form the machine's sequence, and they follow by propagation once its disjuncts are decided.
void add_successions(Formulation& model, const std::vector<int>& ops, const std::vector<Literal>& precedes) {
  Kernel& kernel = model.kernel;
  const int size = count(ops);
  if (model.successions.empty()) model.meanings.push_back(std::bind_front(assign_successions, std::cref(model)));
  std::vector<std::vector<Literal>> follows(size);
  for (int a = kNone; a < size; ++a) {
    poll(model.stop);
    const int before = a == kNone ? kNone : ops[a];
    std::vector<Literal> followed;
    for (int b = 0; b < size; ++b) {
      if (a == b) continue;
      const Literal next = kernel.add_boolean();
      model.successions.push_back({next, before, ops[b]});
      followed.push_back(next);
      follows[b].push_back(next);
      const Time setup = model.shop.setup(before, ops[b]);
      if (a == kNone) {
        kernel.add_clause({~next, at_least(model.start[ops[b]], setup)});
      } else {
        kernel.add_clause({~next, precedes[a * size + b]});
        kernel.precedences.add(model.end[before], setup, model.start[ops[b]], next);
      }
    }
    kernel.add_propagator<AtMostOne>(followed);
  }
  for (const std::vector<Literal>& clause : follows) kernel.add_clause(clause);
}

}  // namespace shopsat
