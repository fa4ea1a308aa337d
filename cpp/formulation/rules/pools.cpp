// From its start to its end, an operation holds what it needs of each pool.
#include "formulation/rules/rules.hpp"
#include "propagators/overload.hpp"
#include "propagators/timetable.hpp"

namespace shopsat {
namespace {

constexpr int kMostPaired = 300;  // operations of one pool; the timetable alone serves a larger one

std::vector<Usage> usages(const Formulation& model, const Pool& pool) {
  std::vector<Usage> tasks;
  for (const auto [op, index, amount] : pool.needs)
    tasks.push_back({model.start[op], model.end[op], model.shop.duration(op), amount});
  return tasks;
}

Literal add_order(Formulation& model, int a, int b) {
  return model.add_disjunct(a, b, model.shop.duration(a), model.shop.duration(b), Disjunct::kExclusive);
}

void add_arcs(Formulation& model, int a, int b, Literal a_first) {
  model.kernel.precedences.add(model.end[a], 0, model.start[b], a_first);
  model.kernel.precedences.add(model.end[b], 0, model.start[a], ~a_first);
}

// They get all that a machine has. That counts least durations, so an operation that may be longer needs arcs too.
void add_exclusive(Formulation& model, const std::vector<int>& ops, const std::string& resource) {
  const int size = count(ops);
  const auto varies = [&](int op) { return model.end[op].view != model.start[op].view; };
  std::vector<Literal> precedes(size * size, kFalse);
  std::vector<OptionalTask> tasks;
  for (int a = 0; a < size; ++a) {
    tasks.push_back(model.whole(ops[a]));
    for (int b = a + 1; b < size; ++b) {
      const Literal a_first = precedes[a * size + b] = add_order(model, ops[a], ops[b]);
      precedes[b * size + a] = ~a_first;
      if (varies(ops[a]) || varies(ops[b])) add_arcs(model, ops[a], ops[b], a_first);
    }
  }
  if (size < 2) return;
  model.add_unary(true, model.kernel.optional_disjunctions.add(tasks, precedes, {}, std::ranges::any_of(ops, varies)),
                  resource);
}

// The pairs that cannot run together, though one of them takes at most half. Two on one machine are apart already.
void add_uneven_pairs(Formulation& model, const Pool& pool) {
  const Shop& shop = model.shop;
  for (const Need& a : pool.needs) {
    for (const Need& b : pool.needs) {
      if (a.op >= b.op || a.amount <= pool.capacity - b.amount || std::min(a.amount, b.amount) > pool.capacity / 2)
        continue;
      const bool apart =
          !shop.has_choice(a.op) && !shop.has_choice(b.op) && shop.ops[a.op].machine == shop.ops[b.op].machine;
      if (apart || shop.ops[a.op].job == shop.ops[b.op].job || shop.duration(a.op) == 0 || shop.duration(b.op) == 0)
        continue;
      add_arcs(model, a.op, b.op, add_order(model, a.op, b.op));
    }
  }
}

}  // namespace

void add_resources(Formulation& model) {
  if (model.shop.hopeless) return;  // a pool may then be too small for one operation
  for (const Pool& pool : model.shop.resources) add_pool(model, pool, "pool " + pool.name, "half " + pool.name);
}

void add_pool(Formulation& model, const Pool& pool, const std::string& resource, const std::string& half) {
  poll(model.stop);
  if (count(pool.needs) <= kMostPaired) {
    const std::vector<int> ops = exclusive(model.shop, pool);
    add_exclusive(model, ops, half);
    if (ops.size() == pool.needs.size()) return;
    add_uneven_pairs(model, pool);
  }
  add_timetable(model, pool, resource);
  model.kernel.add_propagator<Overload>(usages(model, pool), pool.capacity,
                                        model.kernel.grounds.add("overload " + resource));
}

void add_timetable(Formulation& model, const Pool& pool, const std::string& resource) {
  model.timetabled = true;
  model.kernel.add_propagator<Timetable>(usages(model, pool), pool.capacity, model.makespan, resource);
  model.kernel.add_propagator<Timetable>(mirrors(usages(model, pool)), pool.capacity, std::nullopt, resource);
}

}  // namespace shopsat
