#include "heuristics/first_schedule.hpp"

#include <algorithm>
#include <numeric>

#include "bounds/paths.hpp"
#include "bounds/relaxations.hpp"
#include "heuristics/dispatch.hpp"
#include "heuristics/insertion.hpp"
#include "heuristics/shift_left.hpp"
#include "support/random.hpp"

namespace shopsat {

namespace {

enum class Rule { most_work_left, least_work_left, least_slack, longest, slope };
constexpr int kRules = 5;
constexpr int kOperationBudget = 12'000;  // operations to place, over all attempts
constexpr int kMaxAttempts = 100;         // more seldom find better, and the search does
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

std::optional<Schedule> build(const Shop& shop, const std::vector<double>& keys, const std::vector<int>& choices,
                              const Stop& stop) {
  if (shop.hopeless) return std::nullopt;
  if (shop.within(kDispatchSupports)) return dispatch(shop, sorted_by(keys), choices);
  if (!shop.within(kInsertionSupports)) return std::nullopt;
  std::vector<double> job_keys;
  for (const Job& job : shop.jobs) job_keys.push_back(keys[job.first]);
  return insert_jobs(shop, sorted_by(job_keys), stop);
}

// Shifted left, if it then meets the deadlines.
std::optional<Schedule> finished(const Shop& shop, const std::optional<Schedule>& schedule) {
  if (!schedule) return std::nullopt;
  const Schedule shifted = shift_left(shop, *schedule);
  const auto in_time = [&](const Job& job) { return shop.completion(job, shifted) <= job.deadline; };
  return std::ranges::all_of(shop.jobs, in_time) ? std::optional(shifted) : std::nullopt;
}

}  // namespace

std::optional<Schedule> schedule_like(const Shop& shop, Schedule model, const Stop& stop) {
  for (const Precedence& arc : shop.precedences)
    model.start[arc.after] = std::max(model.start[arc.after], model.start[arc.before]);
  if (shop.within(kShiftSupports) && !shop.has(Feature::max_lags) && !shop.hopeless) return finished(shop, model);
  return finished(shop, build(shop, {model.start.begin(), model.start.end()}, model.choice, stop));
}

std::optional<Schedule> first_schedule(const Shop& shop, uint64_t seed, const Stop& stop) {
  const std::vector<double> work = work_left(shop);
  const std::vector<double> slope = slopes(shop);
  const std::vector<int> balanced = shop.has(Feature::choices) ? balanced_choices(shop) : std::vector<int>();
  const Sum bound = lower_bound(shop);
  Random random(seed);
  std::optional<Schedule> best;
  const int attempts = std::clamp(kOperationBudget / shop.size(), kRules, kMaxAttempts);
  for (int attempt = 0; attempt < attempts && !(attempt > 0 && stop.requested()); ++attempt) {
    std::vector<double> keys(shop.size());
    for (int op = 0; op < shop.size(); ++op) {
      const double noise = attempt < kRules ? 1 : 1 + kNoise * random.fraction();
      keys[op] = key(shop, static_cast<Rule>(attempt % kRules), op, work[op], slope[shop.ops[op].job], noise);
    }
    std::optional<Schedule> schedule =
        finished(shop, build(shop, keys, attempt % 2 == 0 ? balanced : std::vector<int>(), stop));
    if (!schedule) continue;
    if (!best || shop.value(*schedule) < shop.value(*best)) best = std::move(schedule);
    if (shop.value(*best) == bound) break;
  }
  return best;
}

}  // namespace shopsat
