#include "search/local/order/rigid_jobs.hpp"

#include <bit>

#include "search/local/order/job_times.hpp"

namespace shopsat::order {
namespace {

constexpr size_t kMostSlots = 1 << 18;      // each pair of 512 jobs has its own
constexpr size_t kMostIntervals = 1 << 22;  // 32 MB
constexpr int kLongestJob = 300;            // operations; two jobs may clash in as many ways as the square of that
constexpr int kClashEffort = 35;            // for each interval that is worked out

size_t most_intervals(const Shop& shop) {
  size_t intervals = shop.jobs.size() * shop.jobs.size();
  for (const std::vector<int>& ops : shop.machines) intervals += ops.size() * ops.size();
  return intervals;
}

}  // namespace

bool RigidJobs::suits(const Shop& shop) {
  if (!shop.has(Feature::job_shop) || !shop.has(Feature::max_lags) || !shop.all_lags_fixed()) return false;
  Times starts(shop.size());
  for (const Job& job : shop.jobs) {
    if (job.end - job.first > kLongestJob) return false;
    lay_out(shop, job, 0, starts);
  }
  for (const std::vector<int>& ops : shop.machines) {
    for (int index = 1; index < count(ops); ++index) {
      const int before = ops[index - 1], op = ops[index];
      if (shop.in_sequence(before, op) && starts[op] - starts[before] - shop.duration(before) < shop.setup(before, op))
        return false;
    }
  }
  return true;
}

bool RigidJobs::all_fit(const Shop& shop) {
  return shop.jobs.size() * shop.jobs.size() <= kMostSlots && most_intervals(shop) <= kMostIntervals;
}

RigidJobs::RigidJobs(const Shop& shop)
    : shop_(shop), slots_(std::bit_ceil(std::min(shop.jobs.size() * shop.jobs.size(), kMostSlots))) {
  for (const Job& job : shop.jobs) {
    std::vector<Visit>& visits = visits_.emplace_back();
    Time earliest = earliest_start(shop, job);
    for (Time op = job.first, offset = 0; op < job.end; ++op) {
      offset += lead_in(shop, op);
      if (shop.duration(op) == 0) continue;
      visits.push_back({shop.ops[op].machine, op, offset, offset + shop.duration(op)});
      earliest = std::max(earliest, shop.setup(kNone, op) - offset);
    }
    earliest_.push_back(earliest);
    length_.push_back(length_of(shop, job));
    std::ranges::sort(visits, {}, &Visit::machine);
  }
  if (all_fit(shop)) intervals_.reserve(most_intervals(shop));  // so that none moves
}

// Returns the index of the pair's first interval.
int RigidJobs::work_out(int placed, int job) {
  if (intervals_.size() > kMostIntervals) {
    intervals_.clear();
    std::ranges::fill(slots_, Slot{});
  }
  clashes_.clear();
  auto from = visits_[job].begin();
  for (const Visit& own : visits_[placed]) {
    while (from != visits_[job].end() && from->machine < own.machine) ++from;
    for (auto other = from; other != visits_[job].end() && other->machine == own.machine; ++other) {
      clashes_.push_back({own.start - other->end - shop_.setup(other->op, own.op),
                          own.end + shop_.setup(own.op, other->op) - other->start});
    }
  }
  std::ranges::sort(clashes_, {}, &Interval::low);
  effort_ += kClashEffort * (1 + count(clashes_));
  const int first = count(intervals_);
  for (const Interval& clash : clashes_) {
    if (count(intervals_) == first || clash.low >= intervals_.back().high) intervals_.push_back(clash);
    intervals_.back().high = std::max(intervals_.back().high, clash.high);
  }
  intervals_.push_back({kNever, kNever});
  return first;
}

}  // namespace shopsat::order
