#include "builder/repair.hpp"

#include "builder/builder.hpp"
#include "plan/waits.hpp"

namespace shopsat {
namespace {

// Those that can run just as planned, as can all before them in their jobs.
std::vector<bool> staying(const Shop& shop, const Schedule& model) {
  std::vector<bool> stays(shop.size());
  std::vector<Previous> latest(shop.machines.size());
  for (int op : in_time_order(shop, model.start)) {
    const Choice& choice = shop.chosen(model, op);
    const Sum start = model.start[op];
    const Previous before = latest[choice.machine];
    const bool joins = before.choice != kNone && model.start[shop.choices[before.choice].op] == start &&
                       shop.batch_kind(model.choice[op]) != kNone;
    const Sum ready = std::max(start, ready_time(shop, model, op));
    const bool fits = (joins ? ready : earliest_start(shop, model.choice[op], ready, before)) == start;
    stays[op] = (shop.is_fixed(op) || (shop.is_planned(op) && !shop.has_moved(model, op) && fits)) &&
                std::ranges::all_of(shop.into(op), [&](const OperationArc& arc) { return stays[arc.from.op]; });
    if (stays[op] && choice.duration > 0) latest[choice.machine] = {model.choice[op], shop.end(choice, start)};
  }
  return stays;
}

}  // namespace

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
std::optional<Schedule> around_the_plan(const Shop& shop, const Stop& stop, const std::vector<int>& crews) {
  if (shop.planned.empty() || shop.has(Feature::permutation)) return std::nullopt;
  const Schedule model = planned_schedule(shop);
  const std::vector<bool> stays = staying(shop, model);
  Recipe recipe;
  recipe.keys.assign(model.start.begin(), model.start.end());
  recipe.choices = model.choice;
  recipe.crews = crews;
  recipe.list = in_time_order(shop, model.start);
  std::ranges::stable_partition(recipe.list, [&](int op) { return stays[op]; });
  for (int op = 0; op < shop.size(); ++op) recipe.not_before.push_back(shop.is_planned(op) ? model.start[op] : 0);
  Builder builder(shop, stop);
  return builder.build(recipe) == Rank() ? std::nullopt : timed(shop, builder.schedule());
}

}  // namespace shopsat
