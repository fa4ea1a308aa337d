// From its start until it lets go, an operation holds what it needs of each pool. The operators are one more pool.
#include "formulation/rules/cliques.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/overload.hpp"
#include "propagators/timetable.hpp"

namespace shopsat {
namespace {

Literal add_order(Formulation& model, int a, int b) {
  return model.add_disjunct(a, b, model.shop.duration(a), model.shop.duration(b), Disjunct::kExclusive);
}

void add_hand_overs(Formulation& model, int a, int b, Literal a_first) {
  add_arc(model, {end_of(a), start_of(b)}, a_first);
  add_arc(model, {end_of(b), start_of(a)}, ~a_first);
}

// They get all that a machine has. That counts least durations, so an operation that may be longer needs arcs too.
void add_exclusive(Formulation& model, int resource, const std::vector<int>& ops) {
  const int size = count(ops);
  const auto varies = [&](int op) { return model.at(letting_go(op, resource)).view != model.start[op].view; };
  std::vector<Literal> precedes(size * size, kFalse);
  std::vector<OptionalTask> tasks;
  for (int a = 0; a < size; ++a) {
    tasks.push_back(model.whole(ops[a]));
    for (int b = a + 1; b < size; ++b) {
      const Literal a_first = precedes[a * size + b] = add_order(model, ops[a], ops[b]);
      precedes[b * size + a] = ~a_first;
      if (varies(ops[a]) || varies(ops[b])) add_hand_overs(model, ops[a], ops[b], a_first);
    }
  }
  if (size < 2) return;
  model.add_unary(true, model.kernel.optional_disjunctions.add(tasks, precedes, {}, std::ranges::any_of(ops, varies)),
                  model.shop.resources[resource].half());
}

// The pairs that cannot run together, though one of them takes at most half. Two on one machine are apart already,
// or else the cliques settle them.
void add_uneven_pairs(Formulation& model, const Resource& pool) {
  const Shop& shop = model.shop;
  for (const Use& a : pool.uses) {
    for (const Use& b : pool.uses) {
      if (a.op >= b.op || a.amount <= pool.capacity - b.amount || std::min(a.amount, b.amount) > pool.capacity / 2)
        continue;
      const bool apart =
          !shop.has_choice(a.op) && !shop.has_choice(b.op) && shop.ops[a.op].machine == shop.ops[b.op].machine;
      if (apart || shop.ops[a.op].job == shop.ops[b.op].job || shop.duration(a.op) == 0 || shop.duration(b.op) == 0)
        continue;
      add_apart(model, a.op, b.op);
    }
  }
}

}  // namespace

Literal add_apart(Formulation& model, int a, int b) {
  const Literal a_first = add_order(model, a, b);
  add_hand_overs(model, a, b, a_first);
  return a_first;
}

void add_capacity(Formulation& model, const std::vector<Use>& uses, int capacity, const std::string& name) {
  std::vector<Usage> tasks;
  std::vector<Holding> holdings;
  for (const Use& use : uses) {
    tasks.push_back({model.start[use.op], model.end[use.op], model.shop.duration(use.op), use.amount});
    holdings.push_back({use.op, use.amount});
  }
  model.cliques.push_back(&model.kernel.add_propagator<Cliques>(model, "clique " + name, holdings, capacity));
  add_timetables(model, tasks, capacity, "crowd " + name, name, model.makespan);
}

void add_timetables(Formulation& model, const std::vector<Usage>& tasks, int capacity, const std::string& crowding,
                    const std::string& name, std::optional<View> end) {
  const Ground crowd = model.kernel.grounds.add(crowding);
  const Ground overload = model.kernel.grounds.add("overload " + name);
  model.kernel.add_propagator<Timetable>(tasks, capacity, end, crowd, overload);
  model.kernel.add_propagator<Timetable>(mirrors(tasks), capacity, std::nullopt, crowd, overload);
  model.kernel.add_propagator<Overload>(tasks, capacity, overload);
}

std::vector<Holding> holdings_of(const Formulation& model, int resource) {
  std::vector<Holding> holdings;
  for (const Use& use : model.shop.resources[resource].uses)
    holdings.push_back({use.op, use.amount, use.certain ? kTrue : model.holds(use.op, resource)});
  return holdings;
}

void add_pools(Formulation& model) {
  for (int resource = model.shop.first_pool(); resource < count(model.shop.resources); ++resource) {
    add_pool(model, resource);
    if (model.shop.resources[resource].away) add_partial_absence(model, resource);
  }
}

void add_pool(Formulation& model, int resource) {
  poll(model.stop);
  Resource pool = model.shop.resources[resource];
  std::erase_if(pool.uses, [](const Use& use) { return !use.certain; });  // people.cpp has those
  if (pool.kind == Resource::kOperators)  // every operation needs them, and they are taken machine by machine
    std::ranges::stable_sort(pool.uses, {}, [&](const Use& use) { return model.shop.ops[use.op].machine; });
  if (count(pool.uses) <= kMostPaired) {
    const std::vector<int> ops = exclusive(model.shop, pool);
    add_exclusive(model, resource, ops);
    if (ops.size() == pool.uses.size()) return;
    add_uneven_pairs(model, pool);
  }
  add_capacity(model, pool.uses, pool.capacity, pool.name());
}

}  // namespace shopsat
