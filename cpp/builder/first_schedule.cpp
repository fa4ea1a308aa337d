#include "builder/first_schedule.hpp"

#include <algorithm>

#include "bounds/relaxations.hpp"
#include "builder/builder.hpp"
#include "builder/policy.hpp"

namespace shopsat {
namespace {

constexpr int kOperationBudget = 12'000;  // operations to place, over all attempts; the search tries the other rules
constexpr int kMostAttempts = 100;        // more seldom find better

bool can_be_built(const Shop& shop) { return shop.within(Builder::kSupported) && !shop.hopeless; }

std::optional<Schedule> timed(const Shop& shop, const Schedule& model) {
  Plan plan(shop);
  plan.assign(model);
  return plan.empty() ? std::nullopt : std::optional(plan.schedule());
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
    if (best_rank.overdue == 0 && best_rank.value <= bound) break;
  }
  return best.empty() ? std::nullopt : timed(shop, best);
}

// The model's own sequences, if they keep every rule; or else its operations are booked in their order.
std::optional<Schedule> schedule_like(const Shop& shop, Schedule model, const Stop& stop) {
  if (!can_be_built(shop)) return std::nullopt;
  for (int op = 0; op < count(shop.fixed_starts); ++op)
    model.start[op] = shop.is_fixed(op) ? shop.fixed_starts[op] : std::max(model.start[op], shop.now);
  for (const OperationArc& arc : shop.arcs)
    model.start[arc.to.op] = std::max(model.start[arc.to.op], model.start[arc.from.op]);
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
