// What a plan is worth, kept up to date piece by piece. It is the one place where a plan meets the terms' values.
#pragma once

#include <compare>
#include <limits>

#include "model/shop.hpp"
#include "plan/tally.hpp"

namespace shopsat {

// Less is better, member by member.
struct Rank {
  Sum overdue = std::numeric_limits<Sum>::max();  // ticks past deadlines and fixed starts
  Sum surplus = 0;  // of the earlier ranks over their caps; below 0, it is a gain that no value outweighs
  Sum value = 0;
  Sum flow = 0;  // the sum of the completions: of two plans of one value, the earlier has more room to gain

  bool is_valid() const { return overdue == 0 && surplus <= 0; }
  bool within(Sum limit) const { return is_valid() && value <= limit; }
  auto operator<=>(const Rank&) const = default;
};

// A rank as one number, for a search that may trade one member against another.
struct Energy {
  double fine;       // for a tick that is overdue
  double tilt;       // for a tick of flow
  double trade = 0;  // for a unit of surplus

  double from_to(const Rank& from, const Rank& to) const {
    return fine * static_cast<double>(to.overdue - from.overdue) + static_cast<double>(to.value - from.value) +
           tilt * static_cast<double>(to.flow - from.flow) + trade * static_cast<double>(to.surplus - from.surplus);
  }
};

// Of a whole schedule, which keeps every rule but the deadlines and the fixed starts.
Rank rank_of(const Shop& shop, const Schedule& schedule);
// The same by the regular terms alone, for one in which nothing has yet been made to wait.
Rank untimed_rank_of(const Shop& shop, const Schedule& schedule, const Times& ends);

class Score {
 public:
  // With every start and completion at 0.
  explicit Score(const Shop& shop);

  const Rank& rank() const { return rank_; }
  Time completion(int job) const { return jobs_[job].completion; }
  // Under the shop's `term`.
  Sum cost(int job) const { return jobs_[job].cost.at(completion(job)); }
  // Whether the present rank pays for this operation, or for the job that ends with it.
  bool bears_cost(int op, Time end) const;

  void complete(int job, Time time) {
    Entry& entry = jobs_[job];
    rank_.overdue += std::max(time - entry.deadline, 0) - std::max(entry.completion - entry.deadline, 0);
    rank_.flow += time - entry.completion;
    if (sums_jobs_) rank_.value += entry.cost.at(time) - entry.cost.at(entry.completion);
    entry.completion = time;
    if (!sums_jobs_ && shop_.is_plain && tallies_[0].set(job, cost(job))) rank_.value = tallies_[0].total();
  }

  // In a shop that is not plain, after any change to an operation or to the choice `before` it on its machine.
  void revalue(const Schedule& schedule, int op, int before);

  void move_fixed_start(Time fixed, Time from, Time to) {
    rank_.overdue += std::max(to - fixed, 0) - std::max(from - fixed, 0);
  }

 private:
  struct Entry {
    Cost cost;
    Time deadline;
    Time completion;
  };

  const Tally& tally_of(const ObjectiveTerm& term) const;
  void add_up();

  const Shop& shop_;
  const bool sums_jobs_;  // whether the value is just the sum of the entries' costs
  std::vector<Entry> jobs_;
  std::vector<Tally> tallies_;  // of the shop's terms
  Rank rank_{0};
};

}  // namespace shopsat
