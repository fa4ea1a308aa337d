// An operation runs on exactly one of its machines, and only there does it meet others.
#include "bounds/machine_sets.hpp"
#include "bounds/paths.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/load.hpp"

namespace shopsat {
namespace {

constexpr double kTight = 0.8;  // a set of machines is watched if its bound is at least this share of the best bound
constexpr int kMostLoads = 8;   // the tightest; each is looked at whole after every change

void assign_choices(const Formulation& model, const Schedule& schedule, const Times& never, Valuation& values) {
  const Shop& shop = model.shop;
  const auto chosen = [&](int choice) { return schedule.choice[shop.choices[choice].op] == choice; };
  for (int choice = 0; choice < count(shop.choices); ++choice) {
    const int op = shop.choices[choice].op;
    if (!model.has_tasks(op)) continue;
    const Alternative& task = model.alternatives[choice];
    values.set(task.present, chosen(choice));
    values.set(Term{task.start},
               chosen(choice) ? working_time(shop, shop.choices[choice], schedule.start[op]) : never[2 * choice]);
    values.set(Term{task.mirror}, chosen(choice) ? -working_time(shop, shop.choices[choice], shop.end(schedule, op))
                                                 : never[2 * choice + 1]);
  }
  for (const OptionalPair& pair : model.optional_pairs) {
    const bool meet = chosen(pair.a) && chosen(pair.b);
    const bool a_first = schedule.start[shop.choices[pair.a].op] < schedule.start[shop.choices[pair.b].op];
    values.set(pair.a_first, !meet || a_first);
    values.set(pair.b_first, !meet || !a_first);
  }
}

// Returns "a first" and "b first".
std::pair<Literal, Literal> add_pair(Formulation& model, int a, int b, Time after_a, Time after_b) {
  const Shop& shop = model.shop;
  const Trail& trail = model.kernel.trail;
  const Choice& one = shop.choices[a];
  const Choice& other = shop.choices[b];
  if (!shop.has_choice(one.op) && !shop.has_choice(other.op)) {
    const Literal a_first =
        model.add_disjunct(one.op, other.op, one.duration + after_a, other.duration + after_b, Disjunct::kMachine);
    return {a_first, ~a_first};
  }
  if (!model.spells_out_orders && !lingers(shop, one.op) && !lingers(shop, other.op)) {
    if (shop.in_sequence(one.op, other.op)) return {kTrue, kFalse};
    if (trail.high(model.end[one.op]) + after_a <= trail.low(model.start[other.op])) return {kTrue, kFalse};
    if (trail.high(model.end[other.op]) + after_b <= trail.low(model.start[one.op])) return {kFalse, kTrue};
  }
  model.optional_pairs.push_back({model.kernel.add_boolean(), model.kernel.add_boolean(), a, b});
  if (shop.in_sequence(one.op, other.op)) model.kernel.add_clause({model.optional_pairs.back().a_first}, kCycle);
  return {model.optional_pairs.back().a_first, model.optional_pairs.back().b_first};
}

void add_load(Formulation& model, const MachineSet& set) {
  std::vector<std::vector<Load::Option>> operations;
  for (int op : set.ops) {
    operations.emplace_back();
    for (int choice : model.shop.choices_of(op)) {
      operations.back().push_back({model.task_of(choice), set.place_of(model.shop.choices[choice].machine)});
    }
  }
  model.kernel.add_propagator<Load>(operations, set.weights, model.kernel.grounds.add(set.load_reason()));
}

}  // namespace

void add_choice_windows(Formulation& model) {
  Kernel& kernel = model.kernel;
  const auto optional = [&](Term bound) {
    return kernel.add_integer(kernel.trail.low(bound), kernel.trail.high(bound) + 1);
  };
  Times never;  // for each choice: that of a start, and that of a mirror
  for (int op = 0; op < model.shop.size(); ++op) {
    for (int choice : model.shop.choices_of(op)) {
      Alternative& task =
          model.alternatives.emplace_back(Alternative{kTrue, 0, 0, model.shop.choices[choice].duration});
      if (model.shop.calendar(model.shop.choices[choice])) {
        add_working_window(model, choice, task);
      } else if (model.has_tasks(op)) {
        task.start = optional(model.start[op]);
        task.mirror = optional(-model.end[op]);
      }
      task.stretches = model.shop.choices[choice].pauses && rests_for_crew(model.shop, op);
      for (View view : {task.start, task.mirror}) never.push_back(kernel.trail.high(view));
    }
  }
  model.meanings.push_back(
      [&model, never](const Schedule& schedule, Valuation& values) { assign_choices(model, schedule, never, values); });
}

// Two choices share one Boolean, and a single one needs none.
void add_choices(Formulation& model) {
  for (int op = 0; op < model.shop.size(); ++op) {
    if (!model.has_tasks(op)) continue;
    const Operation& operation = model.shop.ops[op];
    const std::span tasks(&model.alternatives[operation.first_choice], operation.end_choice - operation.first_choice);
    for (Alternative& task : tasks.first(tasks.size() > 1 ? tasks.size() : 0))
      task.present = tasks.size() == 2 && &task == &tasks[1] ? ~tasks[0].present : model.kernel.add_boolean();
    model.kernel.alternatives.add(model.start[op], model.end[op], {tasks.begin(), tasks.end()});
  }
}

std::vector<Literal> add_optional_machine(Formulation& model, int machine, const MachineGaps& gaps) {
  const std::vector<int>& choices = model.shop.machines[machine];
  const int size = count(choices);
  std::vector<OptionalTask> tasks;
  std::vector<Literal> precedes(size * size, kFalse);
  Times idle(model.shop.has(Feature::setups) ? size * size : 0);
  for (int a = 0; a < size; ++a) {
    poll(model.stop);
    tasks.push_back(model.task_of(choices[a]));
    for (int b = a + 1; b < size; ++b) {
      const Time after_a = idle.empty() ? 0 : idle[a * size + b] = gaps.idle(a, b);
      const Time after_b = idle.empty() ? 0 : idle[b * size + a] = gaps.idle(b, a);
      std::tie(precedes[a * size + b], precedes[b * size + a]) =
          add_pair(model, choices[a], choices[b], after_a, after_b);
    }
  }
  model.optional_machines.emplace_back(machine, model.kernel.optional_disjunctions.add(tasks, precedes, idle));
  model.add_unary(true, model.optional_machines.back().second, machine);
  return precedes;
}

std::vector<Literal> instant_choices(const Formulation& model, int op) {
  std::vector<Literal> found;
  for (int choice : model.shop.choices_of(op)) {
    if (model.shop.choices[choice].duration == 0) found.push_back(model.task_of(choice).present);
  }
  return found;
}

void add_loads(Formulation& model) {
  const Shop& shop = model.shop;
  const Times head = heads(shop);
  const Times tail = tails(shop);
  const std::vector<MachineSet> sets = machine_sets(shop, head, tail);
  std::vector<std::pair<Sum, int>> ranking;
  Sum best = std::ranges::max(earliest_completions(shop, head));
  for (int index = 0; index < count(sets); ++index) {
    ranking.emplace_back(load_bound(shop, sets[index], head, tail), index);
    best = std::max(best, ranking.back().first);
  }
  std::ranges::sort(ranking, std::greater());
  for (const auto& [bound, index] : ranking | std::views::take(kMostLoads)) {
    if (static_cast<double>(bound) >= kTight * static_cast<double>(best)) add_load(model, sets[index]);
  }
}

}  // namespace shopsat
