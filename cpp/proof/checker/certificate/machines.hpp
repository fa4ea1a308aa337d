// What the statement says of each machine: its work, its working time and its setups. And each pool's hours.
#pragma once

#include <ranges>

#include "proof/checker/certificate/crews.hpp"
#include "proof/checker/certificate/working_time.hpp"

namespace shopsat::checker {

class Machines {
 public:
  explicit Machines(const Statement& statement);

  auto ways_of(int op) const { return std::views::iota(shop.ops[op].first_way, shop.ops[op].end_way); }
  bool has_one_way(int op) const { return ways_of(op).size() == 1; }
  Number least_duration(int op) const;
  int family(int way) const { return way == kAbsent ? kAbsent : shop.ops[shop.ways[way].op].family; }
  // The ways that take time on a machine.
  const std::vector<int>& work(int machine) const { return work_[machine]; }
  // Work of duration 0 ignores breaks.
  const WorkingTime& clock(int way) const {
    return shop.ways[way].duration == 0 ? kAlwaysWorking : clocks_[clock_of_[shop.ways[way].machine]];
  }
  bool has_own_breaks(int machine) const { return clock_of_[machine] != 0; }
  // With those for all machines.
  std::vector<Rule> breaks_of(int machine) const;
  // By its whole absences.
  const WorkingTime& hours(int pool) const { return hours_[shop.pools[pool].same_hours]; }
  bool has_batches(int machine) const { return has_batches_[machine]; }
  // The least time from an operation's end to that of its job's next one.
  Number between_ends(int op) const;

  // These three: the working time between two ways of one machine. `before` may be kAbsent, for time 0.
  // If one directly follows the other:
  Number setup(int before, int after) const;
  // Whatever runs between them:
  Number gap(int before, int after);
  // The least of that time that is spent on setups:
  Number least(int before, int after) const;

  // Whether the job's start settles those of all its operations. Then this is how long after it one starts.
  bool is_rigid(int job) const;
  Number offset(int op) const { return offsets_[op]; }
  // For two such jobs: the least time from one's start to the other's, from `least` on, at which they do not clash.
  Number free_distance(int one, int other, Number least);

  // Whether two machines have the same work, setups and breaks, and neither travel nor batches tell them apart.
  bool alike(int one, int other) const;

  const Statement& shop;
  const Crews crews;
  const bool has_absences;  // whole ones

 private:
  bool may_rest(int op) const;
  std::map<int, Number> gaps_from(int before, int machine, bool with_work) const;

  std::vector<std::vector<int>> work_;
  std::vector<WorkingTime> clocks_;  // the first is for the machines that have no breaks of their own
  std::vector<int> clock_of_;
  std::vector<WorkingTime> hours_;  // by pool, for the first with each
  std::vector<bool> has_batches_;
  std::vector<Number> offsets_;
  // These two: by machine and family before, and then by family after. The second is filled at once, since threads
  // share it.
  std::map<std::pair<int, int>, std::map<int, Number>> gaps_;
  std::map<std::pair<int, int>, std::map<int, Number>> least_;
};

}  // namespace shopsat::checker
