#include "builder/repair.hpp"

#include "builder/builder.hpp"
#include "plan/waits.hpp"

namespace shopsat {

void keep_arcs_forward(const Shop& shop, Schedule& model) {
  for (int op = 0; op < count(shop.fixed_starts); ++op)
    model.start[op] = shop.is_fixed(op) ? shop.fixed_starts[op] : std::max(model.start[op], shop.now);
  for (const OperationArc& arc : shop.arcs)
    model.start[arc.to.op] = std::max(model.start[arc.to.op], model.start[arc.from.op]);
}

Schedule planned_schedule(const Shop& shop) {
  Schedule model = shop.schedule(Times(shop.size()));
  for (int op : shop.order) {
    if (shop.planned[op].choice >= 0) model.choice[op] = shop.planned[op].choice;
    const Sum start = shop.is_planned(op) ? shop.planned[op].start : ready_time(shop, model, op);
    model.start[op] = static_cast<Time>(std::min<Sum>(start, shop.horizon));
  }
  keep_arcs_forward(shop, model);
  return model;
}

// One order of the jobs leaves no gaps to fill.
std::optional<Schedule> around_the_plan(const Shop& shop, const Stop& stop) {
  if (shop.planned.empty() || shop.has(Feature::permutation)) return std::nullopt;
  const Schedule model = planned_schedule(shop);
  Recipe recipe;
  recipe.keys.assign(model.start.begin(), model.start.end());
  recipe.choices = model.choice;
  if (shop.has(Feature::skills)) recipe.crews = model.choice;
  recipe.list = in_time_order(shop, model.start);
  recipe.planned_first = true;
  for (int op = 0; op < shop.size(); ++op) recipe.not_before.push_back(shop.is_planned(op) ? model.start[op] : 0);
  Builder builder(shop, stop);
  return builder.build(recipe) == Rank() ? std::nullopt : timed(shop, builder.schedule());
}

}  // namespace shopsat
