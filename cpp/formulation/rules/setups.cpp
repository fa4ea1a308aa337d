// The setups that the gaps between pairs leave: those before a machine's first operation, and those with a shortcut.
#include "formulation/rules/rules.hpp"
#include "propagators/at_most_one.hpp"

namespace shopsat {
namespace {

void assign_successions(const Formulation& model, const Schedule& schedule, Valuation& values) {
  const std::vector<int> before = predecessors(model.shop, schedule);
  for (const Succession& next : model.successions) {
    const int op = model.shop.choices[next.after].op;
    values.set(next.literal, schedule.choice[op] == next.after && before[op] == next.before);
  }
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

// Each choice that is taken directly follows something, and nothing is directly followed twice. Time rules out cycles,
// so these Booleans form the machine's sequence, and they follow by propagation once its orders are decided.
void add_successions(Formulation& model, const std::vector<int>& choices, const std::vector<Literal>& precedes) {
  Kernel& kernel = model.kernel;
  const int size = count(choices);
  const auto choice = [&](int place) -> const Choice& { return model.shop.choices[choices[place]]; };
  const auto start = [&](int place) {  // a setup takes working time
    return model.shop.calendar(choice(place)) ? model.task_of(choices[place]).start : model.start[choice(place).op];
  };
  const auto present = [&](int place) { return model.task_of(choices[place]).present; };
  if (model.successions.empty()) model.meanings.push_back(std::bind_front(assign_successions, std::cref(model)));
  std::vector<std::vector<Literal>> follows(size);
  for (int a = kNone; a < size; ++a) {
    poll(model.stop);
    const int before = a == kNone ? kNone : choices[a];
    std::vector<Literal> followed;
    for (int b = 0; b < size; ++b) {
      if (a == b) continue;
      const Literal next = kernel.add_boolean();
      model.successions.push_back({next, before, choices[b]});
      followed.push_back(next);
      follows[b].push_back(next);
      const Time setup = model.shop.setup(before, choices[b]);
      kernel.add_clause({~next, present(b)});
      if (a == kNone) {
        kernel.add_clause({~next, at_least(start(b), setup)});
        continue;
      }
      kernel.add_clause({~next, present(a)});
      kernel.add_clause({~next, ~precedes[b * size + a]}, kCycle);
      kernel.precedences.add(start(a), choice(a).duration + setup, start(b), next);
    }
    kernel.add_propagator<AtMostOne>(followed);
  }
  for (int b = 0; b < size; ++b) {
    follows[b].push_back(~present(b));
    kernel.add_clause(follows[b], {}, kSequence);
  }
}

}  // namespace shopsat
