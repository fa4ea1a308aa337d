#include "search/local/order/fees.hpp"

#include "search/local/order/job_times.hpp"

namespace shopsat::order {
namespace {

constexpr Sum kDearest = Sum{1} << 60;  // for the term, and again for the fines; a bound adds a few of each

// The most by which the term rises if every job ends one tick later.
Sum steepest_slope(const Shop& shop) {
  Sum weights = 0;
  for (const Job& job : shop.jobs) weights += shop.term->cost(job).weight;
  return shop.term->adds_up() ? std::max<Sum>(weights, 1) : 1;
}

}  // namespace

Sum latest_end(const Shop& shop) {
  Sum work = Sum{longest_setup(shop)} * count(shop.jobs);
  Time release = 1;
  for (const Job& job : shop.jobs) {
    work += length_of(shop, job);
    release = std::max(release, earliest_start(shop, job));
  }
  return release + work;
}

bool Fees::suit(const Shop& shop) {
  const Sum end = latest_end(shop);
  const auto is_lateness = [&](const Job& job) {
    return shop.term->cost(job).weight == 1 && !shop.term->cost(job).once;
  };
  return end <= kLatest && steepest_slope(shop) <= kDearest / end &&
         (shop.term->adds_up() || std::ranges::all_of(shop.jobs, is_lateness));
}

// As far as the range allows, the fine for one tick outweighs putting off all jobs for the sake of any one.
Fees::Fees(const Shop& shop) : adds_up_(shop.term->adds_up()) {
  Time length = 1;
  for (const Job& job : shop.jobs) {
    jobs_.push_back({shop.term->cost(job), job.deadline, shop.term->cost(job).weight});
    convex_ &= !jobs_.back().cost.once;
    length = std::max(length, length_of(shop, job));
  }
  fine_ = std::min(steepest_slope(shop) * (length + longest_setup(shop)), kDearest / latest_end(shop) / count(jobs_));
}

// The sum of the weights at most doubles, so the costs stay in range.
bool Fees::level_weights() {
  Sum weights = 0;
  for (const Fee& fee : jobs_) weights += fee.own_weight;
  const Sum floor = weights / count(jobs_);
  bool rose = false;
  for (Fee& fee : jobs_) {
    if (fee.own_weight == 0 || fee.own_weight >= floor) continue;
    fee.cost.weight = floor;
    rose = true;
  }
  return rose;
}

void Fees::restore_weights() {
  for (Fee& fee : jobs_) fee.cost.weight = fee.own_weight;
}

}  // namespace shopsat::order
