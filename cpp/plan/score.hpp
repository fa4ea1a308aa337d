// What a plan is worth, kept up to date job by job. It is the one place where a plan meets the term.
#pragma once

#include <compare>
#include <limits>

#include "model/shop.hpp"

namespace shopsat {

// Less is better, member by member.
struct Rank {
  Sum overdue = std::numeric_limits<Sum>::max();  // ticks past deadlines and fixed starts: 0 in a valid schedule
  Sum value = 0;
  Sum flow = 0;  // the sum of the completions: of two plans of one value, the earlier has more room to gain

  auto operator<=>(const Rank&) const = default;
};

// A rank as one number, for a search that may trade one member against another.
struct Energy {
  double fine;  // for a tick that is overdue
  double tilt;  // for a tick of flow

  double from_to(const Rank& from, const Rank& to) const {
    return fine * static_cast<double>(to.overdue - from.overdue) + static_cast<double>(to.value - from.value) +
           tilt * static_cast<double>(to.flow - from.flow);
  }
};

// Of a whole schedule, which keeps every rule but the deadlines and the fixed starts.
Rank rank_of(const Shop& shop, const Schedule& schedule, const Times& ends);
Rank rank_of(const Shop& shop, const Schedule& schedule);

class Score {
 public:
  // With every start and completion at 0.
  explicit Score(const Shop& shop);

  const Rank& rank() const { return rank_; }
  Time completion(int job) const { return jobs_[job].completion; }
  Sum cost(int job) const { return jobs_[job].cost.at(completion(job)); }

  void complete(int job, Time time) {
    Entry& entry = jobs_[job];
    rank_.overdue += std::max(time - entry.deadline, 0) - std::max(entry.completion - entry.deadline, 0);
    rank_.flow += time - entry.completion;
    if (greatest_.empty()) rank_.value += entry.cost.at(time) - entry.cost.at(entry.completion);
    entry.completion = time;
    if (!greatest_.empty()) pass_up(job);
  }

  void move_fixed_start(Time fixed, Time from, Time to) {
    rank_.overdue += std::max(to - fixed, 0) - std::max(from - fixed, 0);
  }

 private:
  struct Entry {
    Cost cost;
    Time deadline;
    Time completion;
  };

  void pass_up(int job);

  std::vector<Entry> jobs_;
  std::vector<Sum> greatest_;  // a tournament of the costs, where the term takes the greatest
  Rank rank_{0, 0, 0};
};

}  // namespace shopsat
