// What a state must cost, and the numbers by which one state dominates another.
#pragma once

#include "search/papers/operators/partial_schedule.hpp"

namespace shopsat {

struct Heuristics {
  bool h_ps = true;
  bool h_op = true;
};

class Estimate {
 public:
  Estimate(const Shop& shop, Heuristics heuristics);

  // f: no completion of `state` has a smaller flow time. Stops early once that is known to pass `limit`.
  Sum flow_time(const PartialSchedule& state, Sum limit);

  // The heads of the unscheduled operations and the operators' availability: DOM's conditions 2 and 4.
  const std::vector<Time>& signature(const PartialSchedule& state);
  // After either of these: the finished jobs' completions, added up. That is condition 3.
  Sum finished() const { return finished_; }
  // Whether each job of the last state may still meet its deadline.
  bool in_time() const;

 private:
  void find_heads(const PartialSchedule& state);
  Sum operators_relaxation(const PartialSchedule& state);
  Sum machine_delay(const PartialSchedule& state, int machine);

  const Shop& shop_;
  Heuristics heuristics_;
  std::vector<Time> tail_;
  std::vector<Time> head_;
  std::vector<Time> completion_;  // by job: the earliest, going by the heads
  Sum releases_ = 0;
  Sum finished_ = 0;
  Time first_head_ = 0;
  std::vector<Time> signature_;
  std::vector<Work> works_;
  std::vector<Sum> numbers_;
  std::vector<Sum> ends_;
};

}  // namespace shopsat
