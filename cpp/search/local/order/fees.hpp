// What the jobs' completions cost: the shop's term, and a fine for each tick past a deadline. With the fine, one search
// both repairs an order and improves it.
#pragma once

#include "model/shop.hpp"

namespace shopsat::order {

// No order of the jobs ends later.
Sum latest_end(const Shop& shop);

// Whether the cost is the length of a longest path: a greatest lateness, with no fines.
inline bool cost_is_a_path(const Shop& shop) { return !shop.term->adds_up() && !shop.has(Feature::deadlines); }

// The cost of some jobs.
struct Tally {
  Sum sum = 0;       // the fines, and the term if that adds up
  Sum greatest = 0;  // the term otherwise

  Sum total() const { return sum + greatest; }
};

class Fees {
 public:
  // No time in any order's schedule is later, so two of them add up without overflow.
  static constexpr Time kLatest = (1 << 30) - 1;

  // Whether all times and costs stay in range, and the greatest cost, if that counts, rises by one for each tick.
  static bool suit(const Shop& shop);

  explicit Fees(const Shop& shop);

  bool adds_up() const { return adds_up_; }
  Sum fine() const { return fine_; }
  const Cost& cost(int job) const { return jobs_[job].cost; }
  Time deadline(int job) const { return jobs_[job].deadline; }

  // Raises the light weights to the mean, and returns whether any rose. A weight of 0 stays.
  bool level_weights();
  void restore_weights();

  void charge(Tally& tally, int job, Time completion) const {
    const Sum own = cost(job).at(completion);
    tally.sum += (adds_up_ ? own : 0) + fine_ * std::max(completion - deadline(job), 0);
    if (!adds_up_) tally.greatest = std::max(tally.greatest, own);
  }

  // By how much the job's part of the sum rises with each tick, at this completion.
  Sum slope(int job, Time completion) const {
    const bool rises = adds_up_ && !cost(job).once && completion > cost(job).due;
    return rises * cost(job).weight + (completion > deadline(job)) * fine_;
  }

  // The least that a sum with this slope can become, if each of its jobs moves later by at least `shift`.
  // A convex cost lies above its tangent. One that is paid once may vanish with the first tick gained.
  Sum least(Sum sum, Sum slope, Time shift) const {
    return !convex_ && shift < 0 ? 0 : std::max<Sum>(sum + slope * shift, 0);
  }

 private:
  struct Fee {
    Cost cost;
    Time deadline;
    Sum own_weight;  // the shop's, while that of the cost is levelled
  };

  std::vector<Fee> jobs_;
  bool adds_up_;
  bool convex_ = true;
  Sum fine_;
};

}  // namespace shopsat::order
