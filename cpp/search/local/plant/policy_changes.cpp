#include "search/local/plant/policy_changes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shopsat {
namespace {

// A change that makes no difference is always kept, so without limits the numbers would drift to infinity.
constexpr double kGreatestFactor = 1e3;
constexpr double kGreatestDate = 1e12;

// One of 1, 2, 4 and so on.
double power_of_two(Random& random, int powers) { return 1 << random.below(powers); }

// By a factor, or anew from all its orders of magnitude.
void vary_charge(double& charge, double least, int doublings, Random& random) {
  const double factor = 1 + 2 * random.fraction();
  if (charge == 0 || random.below(2) == 0) {
    charge = least * (factor - 1) * power_of_two(random, doublings);
  } else {
    charge = random.below(2) == 0 ? std::min(charge * factor, least * (1 << doublings)) : charge / factor;
  }
}

void vary_factor(double& factor, Random& random) {
  const double change = (4 * random.fraction() - 2) * (0.5 + std::abs(factor));
  factor = std::clamp(factor + change, -kGreatestFactor, kGreatestFactor);
}

// By job and for each unit of weight: the work up to a step, from it on, or on a machine.
std::vector<double> some_work(const Shop& shop, Random& random) {
  std::vector<double> work(shop.jobs.size());
  const int pivot = random.below(shop.size());
  const int pivot_step = pivot - shop.job_of(pivot).first;
  const int kind = random.below(4);
  for (int op = 0; op < shop.size(); ++op) {
    const Job& job = shop.job_of(op);
    const bool counts = kind == 0   ? op - job.first <= pivot_step
                        : kind == 1 ? op - job.first >= pivot_step
                                    : shop.ops[op].machine == shop.ops[pivot].machine;
    if (counts) work[shop.ops[op].job] += shop.duration(op) / static_cast<double>(std::max<Sum>(job.weight, 1));
  }
  return work;
}

double range_of(const std::vector<double>& numbers) { return std::ranges::max(numbers) - std::ranges::min(numbers); }

}  // namespace

void vary_charges(const Shop& shop, Policy& policy, Random& random) {
  while (true) {
    switch (random.below(9)) {
      case 0:
        return vary_factor(policy.stretch, random);
      case 1:
        return vary_factor(policy.brevity, random);
      case 2:
        return vary_charge(policy.charges.wait, 1, 14, random);
      case 3:
        return vary_charge(policy.charges.arrival, 0.02, 6, random);
      case 4:
        return vary_charge(policy.look_ahead, 0.05, 6, random);
      case 5:
        (shop.has(Feature::choices) && random.below(2) == 0 ? policy.levelled : policy.whole_jobs) ^= true;
        return;
      case 6:
        if (shop.has(Feature::choices)) return vary_charge(policy.charges.slowness, 1, 9, random);
        break;
      default:
        if (shop.has(Feature::setups)) return vary_charge(policy.charges.setup, 1, 14, random);
    }
  }
}

// All jobs, or those on one side of some date: the best order often has its short jobs at both ends.
void lean(const Shop& shop, Policy& policy, Random& random) {
  const std::vector<double> work = some_work(shop, random);
  const double mean = std::accumulate(work.begin(), work.end(), 0.0) / count(work);
  const double strength = random.fraction() - 0.5;
  const double factor =
      strength * (range_of(policy.dates) + shop.mean_duration()) / (range_of(work) + 1) / power_of_two(random, 3);
  const double middle = policy.dates[random.below(count(work))];
  const int side = random.below(3);
  for (int job = 0; job < count(work); ++job) {
    double& date = policy.dates[job];
    if (side == 0 || (side == 1) == (date < middle))
      date = std::clamp(date + factor * (work[job] - mean), -kGreatestDate, kGreatestDate);
  }
}

void hasten(const Shop& shop, Policy& policy, Random& random, const Rank& rank, const Times& ends) {
  const double share = rank.overdue > 0 ? 1 : 1 / power_of_two(random, 6);
  const double most = shop.mean_duration() * power_of_two(random, 6);
  const Sum least_cost = shop.term->adds_up() ? 1 : rank.value - static_cast<Sum>(shop.mean_duration());
  for (int index = 0; index < count(shop.jobs); ++index) {
    const Job& job = shop.jobs[index];
    const Time completion = shop.completion(job, ends);
    const bool squeaks =
        rank.overdue > 0 ? completion > job.deadline : shop.term->cost(job).at(completion) >= least_cost;
    if (squeaks && random.fraction() < share) policy.dates[index] -= most * random.fraction();
  }
}

// Each scale of distance is as likely. Where only the worst job counts, the two ends of the order matter most.
void move_job(const Shop& shop, Policy& policy, Random& random) {
  std::vector<double>& dates = policy.dates;
  const int jobs = count(dates);
  int from = random.below(jobs);
  const int distance = random.below(jobs);
  const int places = 1 + (distance >> random.below(6));
  int to = (from + (random.below(2) == 0 ? places : jobs - places)) % jobs;
  if (!shop.term->adds_up() && random.below(2) == 0) {
    to = distance >> random.between(2, 4);
    if (random.below(2) == 0) to = jobs - 1 - to;
    if (random.below(2) == 0) std::swap(from, to);
  }
  std::vector<std::pair<double, int>> order;
  for (int job = 0; job < jobs; ++job) order.emplace_back(dates[job], job);
  const auto date_at = [&](int place) -> double& {
    std::ranges::nth_element(order, order.begin() + place);
    return dates[order[place].second];
  };
  double& own = date_at(from);
  double& other = date_at(to);
  if (own != other && random.below(2) == 0) return std::swap(own, other);
  own = other + (random.fraction() - 0.5) * shop.mean_duration();
}

}  // namespace shopsat
