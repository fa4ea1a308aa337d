// Operations of one kind may run on a batch machine together, if their sizes fit.
//
// Each pair has the two Booleans of optional tasks, "no later than the other", and a false one is an order. Two that
// could share a batch are *mates*. For them both Booleans may be true, and a third then says that they are together.
#include "bounds/batch_time.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/batch_load.hpp"
#include "propagators/knapsack.hpp"
#include "propagators/nothing_between.hpp"

namespace shopsat {
namespace {

int size_of(const Shop& shop, int choice) { return shop.sizes[shop.choices[choice].op]; }

bool are_mates(const Shop& shop, int a, int b) {
  return shop.batch_kind(a) != kNone && shop.batch_kind(a) == shop.batch_kind(b) &&
         Sum{size_of(shop, a)} + size_of(shop, b) <= shop.resources[shop.choices[a].machine].room;
}

void add_together(Formulation& model, BatchPair& pair, Ground ground) {
  Kernel& kernel = model.kernel;
  const Choice& a = model.shop.choices[pair.a];
  const Choice& b = model.shop.choices[pair.b];
  const Literal has_a = model.task_of(pair.a).present;
  const Literal has_b = model.task_of(pair.b).present;
  pair.together = model.add_boolean("together", {a.op, b.op, a.machine});
  for (Literal present : {has_a, has_b}) kernel.add_clause({~pair.together, present});
  for (Literal no_later : {pair.a_first, pair.b_first}) kernel.add_clause({~pair.together, no_later}, kCycle);
  kernel.add_clause({~has_a, ~has_b, ~pair.a_first, ~pair.b_first, pair.together}, ground);
  for (auto [one, other] : {std::pair(a.op, b.op), std::pair(b.op, a.op)}) {
    add_arc(model, {start_of(one), start_of(other)}, pair.together);
    if (model.shop.varies(one) || model.shop.varies(other)) add_arc(model, {end_of(one), end_of(other)}, pair.together);
  }
  if (has_a != kTrue || has_b != kTrue) return;
  add_arc(model, {start_of(a.op), start_of(b.op)}, pair.a_first);
  add_arc(model, {start_of(b.op), start_of(a.op)}, pair.b_first);
}

BatchPair add_batch_pair(Formulation& model, int a, int b, Time after_a, Time after_b, Ground ground) {
  const Shop& shop = model.shop;
  Kernel& kernel = model.kernel;
  const Choice& one = shop.choices[a];
  const Choice& other = shop.choices[b];
  if (!are_mates(shop, a, b) && !shop.has_choice(one.op) && !shop.has_choice(other.op)) {
    const Literal a_first =
        model.add_disjunct(one.op, other.op, one.duration + after_a, other.duration + after_b, Disjunct::kMachine);
    return {a_first, ~a_first, kFalse, a, b};
  }
  BatchPair pair{model.add_boolean("precedes", {one.op, other.op, one.machine}),
                 model.add_boolean("precedes", {other.op, one.op, one.machine}), kFalse, a, b};
  const Literal has_a = model.task_of(a).present;
  const Literal has_b = model.task_of(b).present;
  for (Literal no_later : {pair.a_first, pair.b_first}) {
    for (Literal present : {has_a, has_b}) kernel.add_clause({no_later, present});
  }
  kernel.add_clause({pair.a_first, pair.b_first}, kCycle);
  if (shop.in_sequence(one.op, other.op)) kernel.add_clause({~has_a, ~has_b, ~pair.b_first}, kCycle);
  if (are_mates(shop, a, b)) {
    add_together(model, pair, ground);
  } else {
    kernel.add_clause({~has_a, ~has_b, ~pair.a_first, ~pair.b_first}, kCycle);
  }
  return model.batch_pairs.emplace_back(pair);
}

// Each member of a batch counts the sizes of all.
void add_room(Formulation& model, int choice, const std::vector<Knapsack::Item>& mates, Ground ground) {
  const Sum room = model.shop.resources[model.shop.choices[choice].machine].room - size_of(model.shop, choice);
  Sum total = 0;
  for (const Knapsack::Item& mate : mates) total += mate.size;
  if (total > room) model.kernel.add_propagator<Knapsack>(mates, room, ground);
}

void assign_batches(const Formulation& model, const Schedule& schedule, Valuation& values) {
  for (const BatchPair& pair : model.batch_pairs) {
    const int a = model.shop.choices[pair.a].op;
    const int b = model.shop.choices[pair.b].op;
    const bool meet = schedule.choice[a] == pair.a && schedule.choice[b] == pair.b;
    values.set(pair.a_first, !meet || schedule.start[a] <= schedule.start[b]);
    values.set(pair.b_first, !meet || schedule.start[b] <= schedule.start[a]);
    if (pair.together != kFalse) values.set(pair.together, meet && schedule.start[a] == schedule.start[b]);
  }
}

}  // namespace

std::vector<Literal> add_batch_machine(Formulation& model, int machine, const MachineGaps& gaps) {
  const Shop& shop = model.shop;
  const std::vector<int>& choices = shop.machines[machine];
  const int size = count(choices);
  const Ground ground = model.kernel.grounds.add("batch " + std::to_string(machine));
  if (model.batch_pairs.empty()) model.meanings.push_back(std::bind_front(assign_batches, std::cref(model)));
  std::vector<Literal> precedes(size * size, kFalse);
  std::vector<std::vector<Knapsack::Item>> mates(size);
  for (int a = 0; a < size; ++a) {
    poll(model.stop);
    for (int b = a + 1; b < size; ++b) {
      const BatchPair pair = add_batch_pair(model, choices[a], choices[b], gaps.idle(a, b), gaps.idle(b, a), ground);
      precedes[a * size + b] = pair.a_first;
      precedes[b * size + a] = pair.b_first;
      add_hand_over(model, pair.a, gaps.idle(a, b), pair.b, ~pair.b_first);
      add_hand_over(model, pair.b, gaps.idle(b, a), pair.a, ~pair.a_first);
      if (pair.together == kFalse) continue;
      mates[a].push_back({pair.together, size_of(shop, pair.b)});
      mates[b].push_back({pair.together, size_of(shop, pair.a)});
    }
    add_room(model, choices[a], mates[a], ground);
  }
  return precedes;
}

// All members of a batch directly follow all of the one before, since any of those may be the last to let go.
void add_batch_successions(Formulation& model, const std::vector<int>& choices, const std::vector<Literal>& precedes) {
  const int size = count(choices);
  std::vector<Literal> next((size + 1) * size, kFalse);
  std::vector<Literal> present;
  for (int b = 0; b < size; ++b) {
    poll(model.stop);
    present.push_back(model.task_of(choices[b]).present);
    for (int a = 0; a <= size; ++a) {
      if (a != b) next[a * size + b] = add_succession(model, a == size ? kNone : choices[a], choices[b]);
    }
  }
  const Ground ground = model.kernel.grounds.add("between " + std::to_string(model.shop.choices[choices[0]].machine));
  model.kernel.add_propagator<NothingBetween>(present, precedes, next, ground);
}

void add_batch_loads(Formulation& model) {
  for (int machine = 0; machine < count(model.shop.machines); ++machine) {
    if (!forms_batches(model.shop, machine)) continue;
    std::vector<OptionalTask> tasks;
    for (int choice : model.shop.machines[machine]) tasks.push_back(model.task_of(choice));
    const Ground ground = model.kernel.grounds.add("batches " + std::to_string(machine));
    model.kernel.add_propagator<BatchLoad>(tasks, BatchTime(model.shop, machine), ground);
  }
}

}  // namespace shopsat
