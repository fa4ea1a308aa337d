#include "search/local/plant/plant_search.hpp"

#include "builder/first_schedule.hpp"
#include "builder/repair.hpp"
#include "search/local/plant/annealing.hpp"
#include "search/local/plant/justification.hpp"
#include "search/local/plant/key_search.hpp"
#include "search/local/plant/reinsertion.hpp"

namespace shopsat {
namespace {

constexpr int kCopiedPerWork = 100;  // operations

// Annealing is the most widely useful for a sum, and the keys where only the worst job counts.
constexpr double kLikelyPrior = 3;

// A schedule that is built anew seldom meets a cap, and knows nothing of waiting.
constexpr double kUnlikelyPrior = 0.2;

// Nothing but reinsertion improves a plan without changing most of it.
constexpr double kCalmPrior = 20;
constexpr double kCalmed = 0.002;  // of the value: turns that gain no more end the first descent,
constexpr int kIdleTurns = 6;      // if so many come in a row

// A small move pushes operations past the end of their crew's shift, where a simulation would take other people.
constexpr double kShiftsPrior = 30;

double keys_prior(const Shop& shop) {
  if (shop.has(Feature::skills) && shop.has(Feature::absences) && !shop.has(Feature::ranks)) return kShiftsPrior;
  return shop.term->adds_up() ? 1 : kLikelyPrior;
}

// Justification is so where it is more the pools than the machines that bind.
double justification_prior(const Shop& shop) {
  double holds = 0;
  for (int op = 0; op < shop.size(); ++op) {
    for (const Requirement& required : shop.beyond_machine(op))
      holds += shop.option(required.first_option) >= shop.first_pool();
  }
  return 0.5 + 4 * holds / shop.size();
}

}  // namespace

PlantSearch::PlantSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop)
    : shop_(shop.checked(kSupported)), stop_(stop), random_(seed), plan_(shop) {
  if (shop.hopeless) throw std::invalid_argument("an operation needs more than its resource has");
  const auto add = [&](std::unique_ptr<Scale> scale, double prior) {
    scales_.push_back(std::move(scale));
    steering_.add(prior);
  };
  const double anew = shop.is_regular && !shop.has(Feature::ranks) ? 1 : kUnlikelyPrior;
  add(std::make_unique<KeySearch>(plan_, random_.next(), stop), anew * keys_prior(shop));
  if (!shop.has(Feature::permutation)) {  // their moves would not keep one order
    add(std::make_unique<Justification>(plan_, random_.next(), stop), anew * justification_prior(shop));
    add(std::make_unique<Annealing>(plan_, Annealing::kSmallMoves, random_.next(), stop),
        shop.term->adds_up() ? kLikelyPrior : 1);
  }
  if (!shop.is_regular && Reinsertion::suits(shop)) {
    if (shop.has(Feature::changes) && Reinsertion::sees_all(shop)) calming_ = count(scales_);
    add(std::make_unique<Annealing>(plan_, Annealing::kReinsertions, random_.next(), stop),
        calming_ != kNone ? kCalmPrior : kLikelyPrior);
  }
  if (auto parts = std::make_unique<PartSearch>(plan_, limit, random_.next(), stop); parts->has_work()) {
    parts_ = parts.get();
    add(std::move(parts), 1);
  }
}

int64_t PlantSearch::work() const {
  int64_t work = plan_.work() + copying_;
  for (const auto& scale : scales_) work += scale->work();
  return work;
}

void PlantSearch::guide(const Schedule& schedule) {
  if (rank_of(shop_, schedule) < Rank{best_rank_.overdue, best_rank_.surplus, best_rank_.value}) offered_ = schedule;
}

Answer PlantSearch::probe(Sum limit, int64_t budget) {
  if (work() == 0) begin();
  for (const int64_t last = work() + budget; work() < last && !stop_.requested(); ++copying_) {
    if (turn_ == kNone) begin_turn();
    const bool at_rest = scales_[turn_]->step(budget);
    record();
    if (!at_rest) continue;
    const double gain = gain_between(turn_rank_, plan_.rank());
    if (calming_ == kNone) steering_.report(turn_, work() - turn_work_, gain);
    idle_turns_ = gain > kCalmed * static_cast<double>(plan_.rank().value) ? 0 : idle_turns_ + 1;
    if (idle_turns_ >= kIdleTurns) calming_ = kNone;
    turn_ = kNone;
    break;
  }
  if (parts_) statistics_ = parts_->statistics();
  return best_rank_.within(limit) ? Answer::found : Answer::undecided;
}

void PlantSearch::begin() {
  if (offered_.empty()) offered_ = first_schedule(shop_, random_.next(), stop_).value_or(Schedule());
  if (calming_ == kNone) return;
  if (const std::optional<Schedule> calm = around_the_plan(shop_, stop_)) plan_.assign(*calm);
}

void PlantSearch::begin_turn() {
  if (!offered_.empty() && calming_ == kNone) {
    merge(plan_, std::exchange(offered_, {}));
    record();
  }
  turn_ = calming_ == kNone ? steering_.next() : calming_;
  turn_rank_ = plan_.rank();
  turn_work_ = work();
}

void PlantSearch::record() {
  if (plan_.rank() >= best_rank_) return;
  best_rank_ = plan_.rank();
  best_ = plan_.schedule();
  copying_ += shop_.size() / kCopiedPerWork;
}

}  // namespace shopsat
