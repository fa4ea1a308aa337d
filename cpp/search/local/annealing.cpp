#include "search/local/annealing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "heuristics/first_schedule.hpp"

namespace shopsat {

namespace {
constexpr int kFirstRoundSteps = 20;           // for each operation; each round is twice as long as the one before
constexpr int kLongestRound = 10'000;          // steps for each operation; longer rounds found no more
constexpr int kPlacedPerBound = 25;            // take about as long as the kernel needs to pass on one bound
constexpr int kPlacementsInBudgetUnit = 1000;  // operations placed
constexpr int kStepsPerTidying = 50;           // sorting the list by time costs about this many steps
constexpr double kSumHeat = 0.5;               // of the mean duration
constexpr double kMakespanHeat = 0.1;          // less, since a delay counts once and not for each job
constexpr double kHeats[] = {0.01, 0.1, 1};  // round by round, where due dates or weights count: their scale is unknown
constexpr double kChoiceMoves = 0.4;  // of all steps; half of these hit the choice that is taken, and move instead
constexpr double kJobMoves = 0.1;     // of all steps
constexpr double kFarJobMoves = 0.4;
constexpr double kJobSwaps = 0.2;  // beside the job moves: few, since most are rejected unless a job is one operation
constexpr double kOrderSwaps = 0.3;
constexpr int kCalendarWork = 4;     // times as long, to place an operation among breaks
constexpr double kRepairHeat = 0.3;  // of the mean duration, in ticks past deadlines, while it has no valid schedule
constexpr double kFine = 2;          // for a tick past a deadline, beside one of the value
constexpr double kHighestFine = 1e12;
constexpr int kReach = 4;  // how many places a move may go, for each machine

Time mean_duration(const Shop& shop) {
  double total = 0;
  for (const Operation& op : shop.ops) total += op.duration;
  return static_cast<Time>(total / shop.size()) + 1;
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
      fine_(kFine * (shop.term->adds_up()
                         ? std::max(1.0, shop.term->cost_of_delay(shop, 1)) * std::sqrt(count(shop.jobs))
                         : 1)),
      far_(!shop.has(Feature::makespan) && (!shop.has(Feature::flow_time) || shop.has(Feature::weights))),
      job_moves_(far_ ? kFarJobMoves : kJobMoves),
      heat_(shop.term->cost_of_delay(shop, mean_duration(shop)) * (shop.term->adds_up() ? kSumHeat : kMakespanHeat)),
      repair_heat_(kRepairHeat * mean_duration(shop)),
      round_steps_(int64_t{kFirstRoundSteps} * shop.size()) {}

int64_t Annealing::work() const { return placed_ / kPlacedPerBound; }

void Annealing::guide(const Schedule& schedule) {
  best_ = schedule;
  best_rank_ = {overdue(shop_, schedule), shop_.value(schedule)};
}

Answer Annealing::probe(Sum limit, int64_t budget) {
  if (best_.empty() && placed_ == 0) {
    if (const std::optional<Schedule> late = late_schedule(shop_, random_.next(), stop_)) guide(*late);
  }
  if (best_.empty()) {
    placed_ += budget * kPlacementsInBudgetUnit;
    return Answer::undecided;
  }
  for (const int64_t last = placed_ + budget * kPlacementsInBudgetUnit; placed_ < last && !stop_.requested();) {
    if (steps_left_ == 0) start_round();
    step();
  }
  return best_rank_ <= std::pair(Sum{0}, limit) ? Answer::found : Answer::undecided;
}

void Annealing::start_round() {
  ++statistics_.restarts;
  steps_left_ = round_steps_ = std::min(2 * round_steps_, int64_t{kLongestRound} * shop_.size());
  if (best_rank_.first > 0) fine_ = std::min(2 * fine_, kHighestFine);
  follow(best_);
}

// In order of time, near places in the list are near in the schedule.
void Annealing::follow(const Schedule& schedule) {
  if (shop_.has(Feature::permutation)) {
    list_.clear();
    for (int job : job_order_of(shop_, schedule)) list_.insert(list_.end(), shop_.jobs[0].end, job);
  } else {
    list_ = in_time_order(shop_, schedule.start);
    for (int& item : list_) item = shop_.ops[item].job;
  }
  scheduler_.schedule.choice = choices_ = schedule.choice;
  energy_ = energy_of(scheduler_.run(list_));
}

// The temperature falls with the square of the steps left. A move may lose up to twice the temperature.
void Annealing::step() {
  const double left = static_cast<double>(steps_left_--) / static_cast<double>(round_steps_);
  const double temperature = (best_rank_.first > 0 ? fine_ * repair_heat_ : heat_) * left * left *
                             (far_ ? kHeats[(statistics_.restarts - 1) % std::size(kHeats)] : 1);
  trial_ = list_;
  const Sum value = scheduler_.run(trial_, change());
  placed_ += shop_.size() * (shop_.has(Feature::breaks) ? kCalendarWork : 1);
  if (energy_of(value) - energy_ > 2 * temperature * random_.fraction() || value == ListScheduler::kInvalid) {
    if (shop_.has(Feature::choices)) scheduler_.schedule.choice = choices_;
    return;
  }
  list_.swap(trial_);
  if (shop_.has(Feature::choices)) choices_ = scheduler_.schedule.choice;
  energy_ = energy_of(value);
  if (std::pair(scheduler_.overdue, value) < best_rank_) guide(scheduler_.schedule);
  if (random_.below(kStepsPerTidying) == 0) follow(Schedule(scheduler_.schedule));
}

// Returns a job that was moved far, and so should choose its machines anew.
int Annealing::change() {
  if (shop_.has(Feature::choices) && random_.fraction() < kChoiceMoves) {
    const int choice = random_.below(count(shop_.choices));
    if (std::exchange(scheduler_.schedule.choice[shop_.choices[choice].op], choice) != choice) return kNone;
  }
  const double kind = random_.fraction();
  if (shop_.has(Feature::permutation)) {
    kind < kOrderSwaps ? swap_jobs() : move_in_order();
  } else if (kind < job_moves_) {
    return move_job();
  } else {
    kind < job_moves_ * (1 + (shop_.size() == count(shop_.jobs) ? 1 : kJobSwaps)) ? swap_jobs() : move_operation();
  }
  return kNone;
}

// Where due dates or weights count, a job's right place may be far off. Each scale of distance is then as likely.
int Annealing::distance() {
  const int near = kReach * count(shop_.machines);
  return random_.between(
      1,
      far_ ? std::max(near, shop_.size() >> random_.below(std::bit_width(static_cast<unsigned>(shop_.size())))) : near);
}

// Under one order the list is made of whole jobs.
void Annealing::move_in_order() {
  const int length = shop_.jobs[0].end;
  const int from = random_.below(count(shop_.jobs));
  const int to = random_.below(count(shop_.jobs));
  const auto first = trial_.begin() + std::min(from, to) * length;
  const auto end = trial_.begin() + (std::max(from, to) + 1) * length;
  std::rotate(first, from < to ? first + length : end - length, end);
}

void Annealing::move_operation() {
  const int reach = kReach * count(shop_.machines);
  const int from = random_.below(shop_.size());
  move(trial_, from, std::clamp(from + random_.between(-reach, reach), 0, shop_.size() - 1));
}

// From one of its operations on, or up to it.
int Annealing::move_job() {
  const int pivot = random_.below(shop_.size());
  const int job = trial_[pivot];
  const int places = distance();
  if (random_.below(2) == 0) {
    for (int place = shop_.size() - 1; place >= pivot; --place) {
      if (trial_[place] == job) move(trial_, place, std::min(place + places, shop_.size() - 1));
    }
  } else {
    for (int place = 0; place <= pivot; ++place) {
      if (trial_[place] == job) move(trial_, place, std::max(place - places, 0));
    }
  }
  return shop_.has(Feature::choices) ? job : kNone;
}

// Two jobs of one length trade places.
void Annealing::swap_jobs() {
  const int a = random_.below(count(shop_.jobs));
  const int b = random_.below(count(shop_.jobs));
  if (shop_.jobs[a].end - shop_.jobs[a].first != shop_.jobs[b].end - shop_.jobs[b].first) return;
  for (int& job : trial_) job = job == a ? b : job == b ? a : job;
}

}  // namespace shopsat
