#include "builder/first_schedule.hpp"

#include <algorithm>

#include "bounds/relaxations.hpp"
#include "builder/builder.hpp"
#include "builder/policy.hpp"
#include "builder/repair.hpp"
#include "plan/waits.hpp"

namespace shopsat {
namespace {

constexpr int kOperationBudget = 12'000;  // operations to place, over all attempts; the search tries the other rules
constexpr int kMostAttempts = 100;        // more seldom find better

bool can_be_built(const Shop& shop) { return shop.within(Builder::kSupported) && !shop.hopeless; }

std::optional<Schedule> better(const Shop& shop, std::optional<Schedule> one, std::optional<Schedule> other) {
  return !one || (other && rank_of(shop, *other) < rank_of(shop, *one)) ? other : one;
}

std::optional<Schedule> repaired_plan(const Shop& shop, const Stop& stop) {
  if (shop.planned.empty()) return std::nullopt;
  return better(shop, schedule_like(shop, planned_schedule(shop), stop), around_the_plan(shop, stop));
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

// The model's own sequences, if they keep every rule; or else its operations are booked in their order. Those sequences
// would wait for anybody who is away, so with absences the better of the two is taken.
std::optional<Schedule> schedule_like(const Shop& shop, Schedule model, const Stop& stop) {
  if (!can_be_built(shop)) return std::nullopt;
  keep_arcs_forward(shop, model);
  Recipe recipe;
  recipe.keys.assign(model.start.begin(), model.start.end());
  if (shop.has(Feature::skills)) recipe.crews = model.choice;
  std::optional<Schedule> own;
  if (!shop.has(Feature::permutation)) {
    if (own = timed(shop, model); own && rank_of(shop, *own).overdue > 0) own.reset();
    if (own && !shop.has(Feature::absences)) return own;
    recipe.list = in_time_order(shop, model.start);
  }
  Builder builder(shop, stop);
  Rank rank = builder.build(recipe);
  if (rank.overdue > 0) {
    recipe.list.clear();
    rank = builder.build_and_repair(recipe);
  }
  return better(shop, own, rank == Rank() ? std::nullopt : timed(shop, builder.schedule()));
}

}  // namespace shopsat
