#include "builder/first_schedule.hpp"

#include <algorithm>

#include "bounds/relaxations.hpp"
#include "builder/builder.hpp"
#include "builder/policy.hpp"
#include "plan/waits.hpp"

namespace shopsat {
namespace {

constexpr int kOperationBudget = 12'000;  // operations to place, over all attempts; the search tries the other rules
constexpr int kMostAttempts = 100;        // more seldom find better

bool can_be_built(const Shop& shop) { return shop.within(Builder::kSupported) && !shop.hopeless; }

// What has no plan comes as soon as its job allows.
Schedule planned_schedule(const Shop& shop) {
  Schedule model = shop.schedule(Times(shop.size()));
  for (int op : shop.order) {
    if (shop.planned[op].choice >= 0) model.choice[op] = shop.planned[op].choice;
    const Sum start = shop.is_planned(op) ? shop.planned[op].start : ready_time(shop, model, op);
    model.start[op] = static_cast<Time>(std::min<Sum>(start, shop.horizon));
  }
  return model;
}

std::optional<Schedule> better(const Shop& shop, std::optional<Schedule> one, std::optional<Schedule> other) {
  return !one || (other && rank_of(shop, *other) < rank_of(shop, *one)) ? other : one;
}

// The planned operations are booked where they were, or as soon after as they can. The others then fill the gaps,
// unless a planned one needs them first.
std::optional<Schedule> around_the_plan(const Shop& shop, const Schedule& model, const Stop& stop) {
  std::vector<bool> is_needed(shop.size());
  for (int op : std::views::reverse(shop.order)) {
    is_needed[op] = shop.is_planned(op) || shop.is_fixed(op) ||
                    std::ranges::any_of(shop.out_of(op), [&](const OperationArc& arc) { return is_needed[arc.to.op]; });
  }
  Recipe recipe{.keys = {model.start.begin(), model.start.end()},
                .charges = {},
                .list = in_time_order(shop, model.start),
                .not_before = {},
                .choices = model.choice};
  std::ranges::stable_partition(recipe.list, [&](int op) { return is_needed[op]; });
  for (int op = 0; op < shop.size(); ++op) recipe.not_before.push_back(shop.planned[op].start);
  Builder builder(shop, stop);
  return builder.build(recipe) == Rank() ? std::nullopt : timed(shop, builder.schedule());
}

void keep_arcs_forward(const Shop& shop, Schedule& model) {
  for (int op = 0; op < count(shop.fixed_starts); ++op)
    model.start[op] = shop.is_fixed(op) ? shop.fixed_starts[op] : std::max(model.start[op], shop.now);
  for (const OperationArc& arc : shop.arcs)
    model.start[arc.to.op] = std::max(model.start[arc.to.op], model.start[arc.from.op]);
}

std::optional<Schedule> repaired_plan(const Shop& shop, const Stop& stop) {
  if (shop.planned.empty()) return std::nullopt;
  Schedule model = planned_schedule(shop);
  keep_arcs_forward(shop, model);
  const std::optional<Schedule> pushed = schedule_like(shop, model, stop);
  return shop.has(Feature::permutation) ? pushed : better(shop, pushed, around_the_plan(shop, model, stop));
}

}  // namespace

std::optional<Schedule> first_schedule(const Shop& shop, uint64_t seed, const Stop& stop) {
  if (!can_be_built(shop)) return std::nullopt;
  Builder builder(shop, stop);
  Policies policies(shop);
  Random random(seed);
  Recipe recipe;
  Schedule best;
  Rank best_rank;
  const Sum bound = lower_bound(shop);
  const int attempts = std::clamp(kOperationBudget / shop.size(), 1, kMostAttempts);
  for (int attempt = 0; attempt < attempts && !(attempt > 0 && stop.requested()); ++attempt) {
    policies.write(policies.textbook(attempt, random), recipe);
    if (const Rank rank = builder.build_and_repair(recipe, best_rank); rank < best_rank)
      std::tie(best, best_rank) = std::pair(builder.schedule(), rank);
    if (shop.is_regular && best_rank.within(bound)) break;
  }
  return better(shop, repaired_plan(shop, stop), best.empty() ? std::nullopt : timed(shop, best));
}

// The model's own sequences, if they keep every rule; or else its operations are booked in their order.
std::optional<Schedule> schedule_like(const Shop& shop, Schedule model, const Stop& stop) {
  if (!can_be_built(shop)) return std::nullopt;
  keep_arcs_forward(shop, model);
  Recipe recipe;
  recipe.keys.assign(model.start.begin(), model.start.end());
  if (!shop.has(Feature::permutation)) {
    if (std::optional<Schedule> own = timed(shop, model); own && rank_of(shop, *own).overdue == 0) return own;
    recipe.list = in_time_order(shop, model.start);
  }
  Builder builder(shop, stop);
  Rank rank = builder.build(recipe);
  if (rank.overdue > 0) {
    recipe.list.clear();
    rank = builder.build_and_repair(recipe);
  }
  return rank == Rank() ? std::nullopt : timed(shop, builder.schedule());
}

}  // namespace shopsat
