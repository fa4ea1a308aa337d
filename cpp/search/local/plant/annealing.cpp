#include "search/local/plant/annealing.hpp"

#include <cmath>

#include "plan/waits.hpp"
#include "search/local/plant/moves.hpp"
#include "search/local/plant/reinsertion.hpp"

namespace shopsat {
namespace {
constexpr int kWindowSizes[] = {100, 400, 1600, 6400};  // operations
constexpr double kHeats[] = {1.5, 0.3, 0.06};           // in delays of one job by a mean duration
constexpr double kWorstJobHeat = 0.2;                   // times that, where a delay counts once and not for each job
constexpr double kTilt = 0.1;     // a mean duration of flow weighs this share of the heat, which keeps the plan compact
constexpr double kTrade = 10;     // a delay costs this many times as much in an earlier rank
constexpr int kFirstEffort = 30;  // work for each operation of a window
constexpr int kSweepsInAge = 5;   // the effort grows so that about this many sweeps take as long as all before them
constexpr int kStagesInRound = 50;  // at least; each has one heat
constexpr int kMovesInStage = 4;    // at most, for each operation
}  // namespace

Annealing::Annealing(Plan& plan, Kind kind, uint64_t seed, const Stop& stop) : plan_(plan), stop_(stop), random_(seed) {
  if (kind == kSmallMoves) mover_ = std::make_unique<Moves>(plan, random_);
  if (kind == kReinsertions) mover_ = std::make_unique<Reinsertion>(plan, random_);
  const Shop& shop = plan.shop();
  const bool adds_up = shop.term->adds_up();
  const auto cost_of = [&](const WeightedSum& rank, double delay) {
    return rank.of([&](const ObjectiveTerm& term) { return term.cost_of_delay(shop, static_cast<Time>(delay)); });
  };
  delay_cost_ = std::max(cost_of(shop.objective.goal(), shop.mean_duration()), 1.0);
  fine_ = 2 * std::max(cost_of(shop.objective.goal(), 1), 1.0) * (adds_up ? std::sqrt(count(shop.jobs)) : 1);
  for (const WeightedSum& rank : shop.objective.ranks) {
    if (rank.cap) trade_ = std::max(trade_, kTrade * delay_cost_ / std::max(cost_of(rank, shop.mean_duration()), 1.0));
  }
  for (int size : kWindowSizes) {
    const bool is_whole = 2 * size > shop.size() || !mover_->stays_in_window();
    windows_.emplace_back(plan, is_whole ? shop.size() : size, random_.next());
    for (double heat : kHeats) {
      ways_.push_back({count(windows_) - 1, heat * (adds_up ? 1 : kWorstJobHeat)});
      steering_.add();
    }
    if (is_whole) break;
  }
}

bool Annealing::step(int64_t budget) {
  if (plan_.empty()) return true;
  for (const int64_t last = clock() + budget; clock() < last && !stop_.requested();) {
    if (!round_) begin_round();
    const double left = 1 - static_cast<double>(clock() - round_->first_work) / static_cast<double>(round_->length);
    if (left > 0) {
      anneal(left);
      continue;
    }
    end_round();
    if (2 * (last - clock()) < budget) break;
  }
  return !round_;
}

void Annealing::begin_round() {
  const int way = steering_.next();
  const int size = plan_.shop().size();
  const Window window = windows_[ways_[way].windows].next();
  tidy(plan_, window);
  const int64_t length = window.size() * (kFirstEffort + age_ / size / kSweepsInAge);
  round_ = {way, window, clock(), length, plan_.rank(), plan_.rank(), cutting_of(plan_, window)};
  plan_.put_up_fence(std::min(window.end + window.size() / 2, size));
}

// The heat falls with the square of what is left, and a move may lose up to twice the heat. While the plan is
// overdue, the heat is in fines. In the hot half of a round the best is not worth a copy.
void Annealing::anneal(double left) {
  const double heat = ways_[round_->way].heat * delay_cost_ * left * left;
  const double duration = plan_.shop().mean_duration();
  const Energy energy{fine_, heat * kTilt / duration, trade_};
  const bool repairs = round_->best_rank.overdue > 0;
  const double most = 2 * (repairs ? heat / delay_cost_ * fine_ * duration : heat);
  mover_->forget();
  const int64_t last = clock() + round_->length / kStagesInRound;
  for (int move = 0; move < kMovesInStage * round_->window.size() && clock() <= last && !stop_.requested(); ++move) {
    if (!mover_->make(round_->window) || !plan_.retime(energy, most * random_.fraction())) {
      plan_.undo();
      continue;
    }
    plan_.keep();
    mover_->keep();
    if (left < 0.5 && gain_between(round_->best_rank, plan_.rank()) > 0) {
      round_->best_rank = plan_.rank();
      round_->best = cutting_of(plan_, round_->window);
    }
  }
  tidy(plan_, round_->window);
}

void Annealing::end_round() {
  time_well(plan_, round_->window);
  if (round_->best_rank < plan_.rank()) {
    put_in(plan_, round_->best);
    plan_.keep_unless_worse();
  }
  plan_.take_down_fence();
  const int64_t spent = clock() - round_->first_work;
  age_ += spent;
  steering_.report(round_->way, spent, gain_between(round_->first_rank, plan_.rank()));
  round_.reset();
}

}  // namespace shopsat
