#include "heuristics/first_schedule.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include "bounds/paths.hpp"
#include "bounds/relaxations.hpp"
#include "heuristics/dispatch.hpp"
#include "heuristics/due_dates.hpp"
#include "heuristics/insertion.hpp"
#include "heuristics/shift_left.hpp"
#include "model/fit.hpp"
#include "support/random.hpp"

namespace shopsat {

namespace {

enum class Rule { most_work_left, least_work_left, least_slack, longest, slope };
constexpr int kRules = 5;
constexpr std::array<double, kRules> kLookAheads{10, 0, 0, 3, 40};   // in mean durations; 0 is the due date alone
constexpr std::array<double, 5> kSetupAversions{1e6, 20, 3, 0, 60};  // round by round
constexpr int kOperationBudget = 12'000;                             // operations to place, over all attempts
constexpr int kMaxAttempts = 100;                                    // more seldom find better, and the search does
constexpr double kNoise = 0.5;  // the share by which a key may grow: enough to reorder neighbours, and no more

std::vector<int> sorted_by(const std::vector<double>& keys) {
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int item) { return std::pair(keys[item], item); });
  return order;
}

// The work of each operation's job from that operation on; in an open shop, all of it.
std::vector<double> work_left(const Shop& shop) {
  const Times tail = tails(shop);
  std::vector<double> work(shop.size());
  for (const Job& job : shop.jobs) {
    double total = 0;
    for (int op = job.first; op < job.end; ++op) total += shop.duration(op);
    for (int op = job.first; op < job.end; ++op)
      work[op] = tail[op] + (shop.has(Feature::open_shop) ? total : shop.duration(op));
  }
  return work;
}

// Palmer's index: how much more of a job's work comes late than early. Where the jobs flow the same way through the
// shop, those with a high index should go first.
std::vector<double> slopes(const Shop& shop) {
  std::vector<double> slope;
  for (const Job& job : shop.jobs) {
    double sum = 0;
    for (int op = job.first; op < job.end; ++op) sum += (op - (job.first + job.last()) / 2.0) * shop.duration(op);
    slope.push_back(sum);
  }
  return slope;
}

double key(const Shop& shop, Rule rule, int op, double work, double slope, double noise) {
  switch (rule) {
    case Rule::most_work_left:
      return -work * noise;
    case Rule::least_work_left:
      return work * noise;
    case Rule::least_slack:
      return shop.job_of(op).deadline - work * noise;
    case Rule::slope:
      return -slope * noise;
    case Rule::longest:
      break;
  }
  return -shop.duration(op) * noise;
}

// Shifted left, if it then keeps the fixed starts and the horizon.
std::optional<Schedule> finished(const Shop& shop, const std::optional<Schedule>& schedule) {
  if (!schedule) return std::nullopt;
  const Schedule shifted = shift_left(shop, *schedule);
  const auto ends_in_time = [&](const Job& job) { return shop.completion(job, shifted) <= shop.horizon; };
  return keeps_fixed_starts(shop, shifted) && std::ranges::all_of(shop.jobs, ends_in_time) ? std::optional(shifted)
                                                                                           : std::nullopt;
}

std::optional<Schedule> if_in_time(const Shop& shop, std::optional<Schedule> schedule) {
  return schedule && overdue(shop, *schedule) == 0 ? schedule : std::nullopt;
}

// Jobs with a fixed start go first, in its order.
std::optional<Schedule> inserted(const Shop& shop, const std::vector<double>& keys, const Stop& stop) {
  if (!shop.within(kInsertionSupports)) return std::nullopt;
  std::vector<double> job_keys;
  for (const Job& job : shop.jobs) job_keys.push_back(keys[job.first]);
  std::vector<int> order = sorted_by(job_keys);
  Times fixed(shop.jobs.size(), std::numeric_limits<Time>::max());
  for (int op = 0; op < count(shop.fixed_starts); ++op) {
    if (shop.is_fixed(op)) fixed[shop.ops[op].job] = std::min(fixed[shop.ops[op].job], shop.fixed_starts[op]);
  }
  std::ranges::stable_sort(order, {}, [&](int job) { return fixed[job]; });
  return finished(shop, insert_jobs(shop, order, stop));
}

// Dispatching does not look ahead, and so may block a fixed start that insertion would leave free.
std::optional<Schedule> build(const Shop& shop, const std::vector<double>& keys, const std::vector<int>& choices,
                              const Urgency& urgency, const Stop& stop) {
  if (shop.hopeless) return std::nullopt;
  if (!shop.within(kDispatchSupports)) return inserted(shop, keys, stop);
  std::optional<Schedule> schedule = finished(shop, dispatch(shop, sorted_by(keys), choices, urgency));
  return schedule || !shop.has(Feature::fixed_starts) ? schedule : inserted(shop, keys, stop);
}

// The attempts at a first schedule, by their numbers.
class Attempts {
 public:
  Attempts(const Shop& shop, uint64_t seed, const Stop& stop)
      : shop_(shop), stop_(stop), random_(seed), work_(work_left(shop)), slope_(slopes(shop)) {
    if (shop.has(Feature::choices)) balanced_ = balanced_choices(shop);
    if (!shop.has(Feature::makespan) && (!shop.has(Feature::flow_time) || shop.has(Feature::weights)))
      due_dates_.emplace(shop);
  }

  std::optional<Schedule> make(int attempt) {
    return due_dates_ && attempt % kRules != 1 ? by_due_dates(attempt) : by_rule(attempt);
  }

 private:
  double noise(int attempt) {
    return attempt < (shop_.has(Feature::setups) ? 3 : 1) * kRules ? 1 : 1 + kNoise * random_.fraction();
  }

  Urgency wary_of_setups(const std::vector<double>& keys, int attempt) const {
    if (!shop_.has(Feature::setups)) return {};
    return by_key_and_setup(keys, kSetupAversions[attempt / kRules % kSetupAversions.size()]);
  }

  std::optional<Schedule> by_rule(int attempt) {
    std::vector<double> keys(shop_.size());
    for (int op = 0; op < shop_.size(); ++op) {
      keys[op] =
          key(shop_, static_cast<Rule>(attempt % kRules), op, work_[op], slope_[shop_.ops[op].job], noise(attempt));
    }
    return build(shop_, keys, attempt % 2 == 0 ? balanced_ : std::vector<int>(), wary_of_setups(keys, attempt), stop_);
  }

  // The earliest due date of an operation, alone or with a look-ahead that differs from one attempt to the next.
  std::optional<Schedule> by_due_dates(int attempt) {
    const double stretch = noise(attempt) * noise(attempt);
    std::vector<double> keys(shop_.size());
    for (int op = 0; op < shop_.size(); ++op) keys[op] = due_dates_->start_by(op, stretch);
    const double look_ahead = kLookAheads[attempt % kRules] * noise(attempt);
    return build(shop_, keys, {},
                 look_ahead > 0 ? due_dates_->apparent_cost(stretch, look_ahead) : wary_of_setups(keys, attempt),
                 stop_);
  }

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  std::vector<double> work_;
  std::vector<double> slope_;
  std::vector<int> balanced_;
  std::optional<DueDates> due_dates_;
};

}  // namespace

std::optional<Schedule> schedule_like(const Shop& shop, Schedule model, const Stop& stop) {
  for (int op = 0; op < count(shop.fixed_starts); ++op) {
    model.start[op] = shop.is_fixed(op) ? shop.fixed_starts[op] : std::max(model.start[op], shop.now);
  }
  for (const OperationArc& arc : shop.arcs)
    model.start[arc.to.op] = std::max(model.start[arc.to.op], model.start[arc.from.op]);
  if (shop.hopeless) return std::nullopt;
  if (shop.within(kShiftSupports) && shop.within(kDispatchSupports)) return if_in_time(shop, finished(shop, model));
  return if_in_time(shop, inserted(shop, {model.start.begin(), model.start.end()}, stop));
}

std::optional<Schedule> first_schedule(const Shop& shop, uint64_t seed, const Stop& stop) {
  return if_in_time(shop, late_schedule(shop, seed, stop));
}

std::optional<Schedule> late_schedule(const Shop& shop, uint64_t seed, const Stop& stop) {
  Attempts attempts(shop, seed, stop);
  const Sum bound = lower_bound(shop);
  std::optional<Schedule> best;
  const int most =
      std::clamp(kOperationBudget / shop.size(), (shop.has(Feature::setups) ? 3 : 1) * kRules, kMaxAttempts);
  const auto rank = [&](const Schedule& schedule) { return std::pair(overdue(shop, schedule), shop.value(schedule)); };
  for (int attempt = 0; attempt < most && !(attempt > 0 && stop.requested()); ++attempt) {
    std::optional<Schedule> schedule = attempts.make(attempt);
    if (!schedule) continue;
    if (!best || rank(*schedule) < rank(*best)) best = std::move(schedule);
    if (rank(*best) == std::pair(Sum{0}, bound)) break;
  }
  return best;
}

}  // namespace shopsat
