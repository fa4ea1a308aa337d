#include "bounds/first_schedule.hpp"

#include <algorithm>
#include <numeric>

#include "bounds/dispatch.hpp"
#include "bounds/insertion.hpp"
#include "bounds/lower_bound.hpp"
#include "bounds/shift_left.hpp"
#include "model/random.hpp"

namespace shopsat {

namespace {

enum class Rule { most_work_left, least_work_left, least_slack, longest };
constexpr int kRules = 4;
constexpr int kOperationBudget = 12'000;  // operations to place, over all attempts
constexpr int kMaxAttempts = 100;
constexpr double kNoise = 0.5;

std::vector<int> sorted_by(const std::vector<double>& keys) {
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int item) { return std::pair(keys[item], item); });
  return order;
}

// The work of each operation's job from that operation on; in an open shop, all of it.
std::vector<double> work_left(const Shop& shop) {
  std::vector<double> work(shop.size());
  for (const Job& job : shop.jobs) {
    double total = 0;
    for (int op = job.last(); op >= job.first; --op) work[op] = total += shop.duration(op) + shop.ops[op].min_lag;
    if (shop.open) std::fill(work.begin() + job.first, work.begin() + job.end, total);
  }
  return work;
}

double key(const Shop& shop, Rule rule, int op, double work, double noise) {
  switch (rule) {
    case Rule::most_work_left:
      return -work * noise;
    case Rule::least_work_left:
      return work * noise;
    case Rule::least_slack:
      return shop.job_of(op).deadline - work * noise;
    case Rule::longest:
      break;
  }
  return -shop.duration(op) * noise;
}

std::optional<Starts> build(const Shop& shop, const std::vector<double>& keys, const Stop& stop) {
  if (!shop.has_max_lags()) return dispatch(shop, sorted_by(keys));
  std::vector<double> job_keys;
  for (const Job& job : shop.jobs) job_keys.push_back(keys[job.first]);
  return insert_jobs(shop, sorted_by(job_keys), stop);
}

}  // namespace

std::optional<Starts> first_schedule(const Shop& shop, uint64_t seed, const Stop& stop) {
  const std::vector<double> work = work_left(shop);
  const Sum bound = lower_bound(shop);
  Random random(seed);
  std::optional<Starts> best;
  const int attempts = std::clamp(kOperationBudget / shop.size(), kRules, kMaxAttempts);
  for (int attempt = 0; attempt < attempts && !(attempt > 0 && stop.requested()); ++attempt) {
    std::vector<double> keys(shop.size());
    for (int op = 0; op < shop.size(); ++op) {
      const double noise = attempt < kRules ? 1 : 1 + kNoise * random.fraction();
      keys[op] = key(shop, static_cast<Rule>(attempt % kRules), op, work[op], noise);
    }
    std::optional<Starts> starts = build(shop, keys, stop);
    if (!starts) continue;
    starts = shift_left(shop, *starts);
    const auto in_time = [&](const Job& job) { return shop.completion(job, *starts) <= job.deadline; };
    if (!std::ranges::all_of(shop.jobs, in_time)) continue;
    if (!best || shop.value(*starts) < shop.value(*best)) best = std::move(starts);
    if (shop.value(*best) == bound) break;
  }
  return best;
}

}  // namespace shopsat
