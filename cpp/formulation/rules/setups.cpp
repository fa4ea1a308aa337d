// The setups that the gaps between pairs leave: those before a machine's first operation, and those with a shortcut.
#include <map>

#include "bounds/batch_time.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/at_most_one.hpp"

namespace shopsat {
namespace {

// The members of a batch share a start, and so a place.
void assign_successions(const Formulation& model, const Schedule& schedule, Valuation& values) {
  const Shop& shop = model.shop;
  std::vector<int> places(shop.choices.size(), kNone);  // on the machine, from 1
  for (const std::vector<int>& choices : shop.machines) {
    std::map<Time, std::vector<int>> by_start;
    for (int choice : choices) {
      if (const int op = shop.choices[choice].op; schedule.choice[op] == choice)
        by_start[schedule.start[op]].push_back(choice);
    }
    for (int place = 1; const auto& [start, members] : by_start) {
      for (int choice : members) places[choice] = place;
      ++place;
    }
  }
  for (const auto& [next, before, after] : model.successions)
    values.set(next, places[after] == (before == kNone ? 0 : places[before]) + 1);
}

// An optional task's bound goes no further than the one that says it is absent.
Literal starts_from(const Formulation& model, const OptionalTask& task, Time time) {
  return at_least(task.start, task.present == kTrue ? time : std::min(time, model.kernel.trail.high(task.start)));
}

}  // namespace

void add_first_setups(Formulation& model, const std::vector<MachineGaps>& gaps) {
  for (int machine = 0; machine < count(gaps); ++machine) {
    const std::vector<int>& choices = model.shop.machines[machine];
    for (int place = 0; place < count(choices); ++place) {
      model.kernel.add_clause({starts_from(model, model.task_of(choices[place]), gaps[machine].idle(kNone, place))});
    }
  }
}

// A setup takes working time.
Literal add_succession(Formulation& model, int before, int after) {
  const Shop& shop = model.shop;
  Kernel& kernel = model.kernel;
  const auto start = [&](int choice) {
    return shop.calendar(shop.choices[choice]) ? model.task_of(choice).start : model.start[shop.choices[choice].op];
  };
  if (model.successions.empty()) model.meanings.push_back(std::bind_front(assign_successions, std::cref(model)));
  const Literal next = kernel.add_boolean();
  model.successions.push_back({next, before, after});
  const Time setup = shop.setup(before, after);
  kernel.add_clause({~next, model.task_of(after).present});
  if (before == kNone) {
    kernel.add_clause({~next, at_least(start(after), setup)});
    return next;
  }
  kernel.add_clause({~next, model.task_of(before).present});
  kernel.precedences.add(start(before), shop.choices[before].duration + setup, start(after), next);
  if (lingers(shop, shop.choices[before].op)) add_hand_over(model, before, setup, after, next);
  return next;
}

// Each choice that is taken directly follows something, and nothing is directly followed twice. Time rules out cycles,
// so these Booleans form the machine's sequence, and they follow by propagation once its orders are decided.
void add_successions(Formulation& model, const std::vector<int>& choices, const std::vector<Literal>& precedes) {
  Kernel& kernel = model.kernel;
  const int size = count(choices);
  if (forms_batches(model.shop, model.shop.choices[choices[0]].machine))
    return add_batch_successions(model, choices, precedes);
  std::vector<std::vector<Literal>> follows(size);
  for (int a = kNone; a < size; ++a) {
    poll(model.stop);
    std::vector<Literal> followed;
    for (int b = 0; b < size; ++b) {
      if (a == b) continue;
      const Literal next = add_succession(model, a == kNone ? kNone : choices[a], choices[b]);
      followed.push_back(next);
      follows[b].push_back(next);
      if (a != kNone) kernel.add_clause({~next, ~precedes[b * size + a]}, kCycle);
    }
    kernel.add_propagator<AtMostOne>(followed);
  }
  for (int b = 0; b < size; ++b) {
    follows[b].push_back(~model.task_of(choices[b]).present);
    kernel.add_clause(follows[b], {}, kSequence);
  }
}

}  // namespace shopsat
