#include "search/local/annealing.hpp"

#include <algorithm>

namespace shopsat {

namespace {
constexpr int kFirstRoundSteps = 20;   // for each operation; each round is twice as long as the one before
constexpr int kLongestRound = 10'000;  // steps for each operation; longer rounds found no more
constexpr int kPlacedPerBound = 25;    // take about as long as the kernel needs to pass on one bound
constexpr int kBudgetUnit = 1000;      // operations placed
constexpr int kStepsPerTidying = 50;   // sorting the list by time costs about this many steps
constexpr double kSumHeat = 0.5;       // of the mean duration
constexpr double kMakespanHeat = 0.1;  // less, since a delay counts once and not for each job
constexpr double kChoiceMoves = 0.4;   // of all steps; half of these hit the choice that is taken, and move instead
constexpr double kJobMoves = 0.1;      // of all steps
constexpr double kJobSwaps = 0.02;     // few, since most are rejected
constexpr int kReach = 4;              // how many places a move may go, for each machine

double mean_duration(const Shop& shop) {
  double total = 0;
  for (const Operation& op : shop.ops) total += op.duration;
  return total / shop.size();
}

void move(std::vector<int>& list, int from, int to) {
  const auto first = list.begin() + std::min(from, to);
  const auto end = list.begin() + std::max(from, to) + 1;
  std::rotate(first, from < to ? first + 1 : end - 1, end);
}
}  // namespace

Annealing::Annealing(const Shop& shop, Sum /*limit*/, uint64_t seed, const Stop& stop)
    : shop_(shop.checked(kSupported)),
      stop_(stop),
      random_(seed),
      scheduler_(shop),
      heat_(mean_duration(shop) * (shop.objective->adds_up() ? kSumHeat : kMakespanHeat)),
      round_steps_(int64_t{kFirstRoundSteps} * shop.size()) {}

int64_t Annealing::work() const { return placed_ / kPlacedPerBound; }

void Annealing::guide(const Schedule& schedule) {
  best_ = schedule;
  best_value_ = shop_.value(schedule);
}

Answer Annealing::probe(Sum limit, int64_t budget) {
  if (best_.empty()) return Answer::undecided;
  for (const int64_t last = placed_ + budget * kBudgetUnit; placed_ < last && !stop_.requested();) {
    if (steps_left_ == 0) start_round();
    step();
  }
  return best_value_ <= limit ? Answer::found : Answer::undecided;
}

void Annealing::start_round() {
  ++statistics_.restarts;
  steps_left_ = round_steps_ = std::min(2 * round_steps_, int64_t{kLongestRound} * shop_.size());
  follow(best_);
}

// In order of time, near places in the list are near in the schedule.
void Annealing::follow(const Schedule& schedule) {
  list_ = in_time_order(shop_, schedule.start);
  for (int& item : list_) item = shop_.ops[item].job;
  scheduler_.schedule.choice = schedule.choice;
  value_ = scheduler_.run(list_);
}

// The temperature falls with the square of the steps left. A move may lose up to twice the temperature.
void Annealing::step() {
  const double left = static_cast<double>(steps_left_--) / static_cast<double>(round_steps_);
  const double temperature = heat_ * left * left;
  trial_ = list_;
  const std::optional<int> replaced = change_choice();
  if (!replaced) {
    const double kind = random_.fraction();
    kind < kJobMoves ? move_job() : kind < kJobMoves + kJobSwaps ? swap_jobs() : move_operation();
  }
  const Sum value = scheduler_.run(trial_);
  placed_ += shop_.size();
  if (static_cast<double>(value - value_) > 2 * temperature * random_.fraction()) {
    if (replaced) scheduler_.schedule.choice[shop_.choices[*replaced].op] = *replaced;
    return;
  }
  list_.swap(trial_);
  value_ = value;
  if (value < best_value_) guide(scheduler_.schedule);
  if (random_.below(kStepsPerTidying) == 0) follow(Schedule(scheduler_.schedule));
}

// Now and then an operation goes to another of its machines. Returns the choice that it had.
std::optional<int> Annealing::change_choice() {
  if (!shop_.has(Feature::choices) || random_.fraction() >= kChoiceMoves) return std::nullopt;
  const int choice = random_.below(count(shop_.choices));
  int& chosen = scheduler_.schedule.choice[shop_.choices[choice].op];
  return chosen == choice ? std::nullopt : std::optional(std::exchange(chosen, choice));
}

void Annealing::move_operation() {
  const int reach = kReach * count(shop_.machines);
  const int from = random_.below(shop_.size());
  move(trial_, from, std::clamp(from + random_.between(-reach, reach), 0, shop_.size() - 1));
}

// From one of its operations on, or up to it.
void Annealing::move_job() {
  const int pivot = random_.below(shop_.size());
  const int job = trial_[pivot];
  const int distance = random_.between(1, kReach * count(shop_.machines));
  if (random_.below(2) == 0) {
    for (int place = shop_.size() - 1; place >= pivot; --place) {
      if (trial_[place] == job) move(trial_, place, std::min(place + distance, shop_.size() - 1));
    }
  } else {
    for (int place = 0; place <= pivot; ++place) {
      if (trial_[place] == job) move(trial_, place, std::max(place - distance, 0));
    }
  }
}

// Two jobs of one length trade places.
void Annealing::swap_jobs() {
  const int a = random_.below(count(shop_.jobs));
  const int b = random_.below(count(shop_.jobs));
  if (shop_.jobs[a].end - shop_.jobs[a].first != shop_.jobs[b].end - shop_.jobs[b].first) return;
  for (int& job : trial_) job = job == a ? b : job == b ? a : job;
}

}  // namespace shopsat
