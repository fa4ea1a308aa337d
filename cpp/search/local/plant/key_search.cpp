#include "search/local/plant/key_search.hpp"

#include <cmath>

#include "plan/grafts.hpp"
#include "search/local/plant/policy_changes.hpp"

namespace shopsat {
namespace {
constexpr double kMoveJobPrior = 8;
constexpr double kKeyHeat = 0.5;  // the most that a step may lose, as a share of the mean change
constexpr int kChangesInMean = 50;
constexpr double kNearWorst = 1.5;    // mean durations
constexpr double kMeanLead = 2;       // a job's lead time in the backlog, in times its length
constexpr int kBacklogsInOne = 8;     // then the work centres are measured anew
constexpr int kMostReordered = 4000;  // jobs of the backlog, for one simulation
constexpr int kKeysPerWork = 15;
}  // namespace

KeySearch::KeySearch(Plan& plan, uint64_t seed, const Stop& stop)
    : shop_(plan.shop()), plan_(plan), stop_(stop), random_(seed), builder_(shop_, stop), policies_(shop_) {
  for (int way = 0; way < kBacklog + shop_.term->adds_up(); ++way) steering_.add(way == kMoveJob ? kMoveJobPrior : 1);
}

bool KeySearch::step(int64_t budget) {
  for (const int64_t last = work() + budget; work() < last && !stop_.requested();) try_one();
  if (!best_.empty()) merge_untimed(plan_, std::exchange(best_, {}));
  return has_tried_textbook() || (shop_.has(Feature::ranks) && !plan_.empty());
}

void KeySearch::try_one() {
  const Way way = coarse_.rank == Rank() || !has_tried_textbook() ? kTextbook : static_cast<Way>(steering_.next());
  Walk& walk = way == kHasten || way == kMoveJob ? fine_ : coarse_;
  const int64_t before = work();
  change(way, trial_ = walk.policy);
  policies_.write(trial_, recipe_);
  own_work_ += 1 + shop_.size() / kKeysPerWork;
  const Rank rank = builder_.build_and_repair(recipe_, walk.rank);
  steering_.report(way, work() - before, gain_between(walk.best_rank, rank));
  if (rank == Rank()) return;
  walk.best_rank = std::min(walk.best_rank, rank);
  if (rank < best_rank_) std::tie(best_rank_, best_) = std::pair(rank, builder_.schedule());
  const double energy = energy_of(rank);
  if (!moves_on(walk, rank, energy)) return;
  walk = {std::move(trial_), rank, builder_.ends(), energy, walk.best_rank};
  if (&walk == &fine_ || !has_coarse_caught_up()) return;
  fine_ = coarse_;
  parted_at_ = energy;
}

void KeySearch::change(Way way, Policy& policy) {
  switch (way) {
    case kTextbook:
      policy = policies_.textbook(textbook_tries_++, random_);
      return;
    case kCharges:
      return vary_charges(shop_, policy, random_);
    case kLean:
      return lean(shop_, policy, random_);
    case kHasten:
      return hasten(shop_, policy, random_, fine_.rank, fine_.ends);
    case kMoveJob:
      return move_job(shop_, policy, random_);
    case kBacklog:
      return take_backlog(policy);
  }
}

void KeySearch::take_backlog(Policy& policy) {
  if (plan_.empty()) return;
  const bool anew = !backlog_ || random_.below(kBacklogsInOne) == 0;
  const int64_t before = anew ? 0 : backlog_->work();
  if (anew) backlog_.emplace(plan_, policies_);
  const double lead = kMeanLead * (0.5 + random_.fraction());
  backlog_->improve(std::min(2 * count(shop_.jobs), kMostReordered), lead, random_);
  own_work_ += backlog_->work() - before;
  policy.dates = backlog_->dates();
  policy.charges.arrival = 0;
  if (random_.below(2) == 0) vary_charges(shop_, policy, random_);
}

bool KeySearch::moves_on(const Walk& walk, const Rank& rank, double energy) {
  if (rank.overdue != walk.rank.overdue) return rank.overdue < walk.rank.overdue;
  const double loss = energy - walk.energy;
  if (&walk == &fine_) mean_change_ += (std::abs(loss) - mean_change_) / kChangesInMean;
  return loss <= kKeyHeat * mean_change_ * random_.fraction();
}

// Whether it has gained half as much as the fine walk, since they parted.
bool KeySearch::has_coarse_caught_up() const {
  if (coarse_.rank.overdue != fine_.rank.overdue) return coarse_.rank.overdue < fine_.rank.overdue;
  return coarse_.rank < fine_.rank || coarse_.energy < (parted_at_ + fine_.energy) / 2;
}

// Of the last build. Where only the worst job counts, the value has wide plateaus, so those nearly as bad add a little.
double KeySearch::energy_of(const Rank& rank) const {
  const auto value = static_cast<double>(rank.value);
  if (shop_.term->adds_up() || !shop_.is_plain) return value + static_cast<double>(rank.surplus);
  const double near = kNearWorst * shop_.mean_duration();
  double crowd = 0;
  for (const Job& job : shop_.jobs) {
    const auto cost = static_cast<double>(shop_.term->cost(job).at(shop_.completion(job, builder_.ends())));
    const double closeness = std::max(1 - (value - cost) / near, 0.0);
    crowd += closeness * closeness;
  }
  return value + near / 2 * (1 - 1 / std::sqrt(std::max(crowd, 1.0)));
}

}  // namespace shopsat
