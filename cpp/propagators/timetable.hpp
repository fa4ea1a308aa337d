// One direction of a pool: the tasks that run at any time hold at most `capacity`.
//
//   Timetable:  a task cannot overlap a stretch in which those that are sure to run leave too little for it.
//   Energy:     the tasks that start at or after a time share the pool from then on, which bounds `end`.
#pragma once

#include <optional>

#include "kernel/kernel.hpp"
#include "propagators/usage.hpp"

namespace shopsat {

class Timetable : public Propagator {
 public:
  // `end`, if given, is no earlier than the end of any task. The grounds are those of the two rules.
  Timetable(Kernel& kernel, std::vector<Usage> tasks, int capacity, std::optional<View> end, Ground crowd = kWindows,
            Ground overload = kWindows);

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  // From `start` to `end`, the same tasks are sure to run. They leave too little for some other.
  struct Stretch {
    Time start;
    Time end;
    int left;
  };

  bool find_full_stretches();
  bool push_past_stretches(int task);
  bool push_past(int task, Time time, const Stretch& stretch);
  bool bound_end();
  bool covers(int task, Time time) const { return latest_start_[task] <= time && time < earliest_end_[task]; }
  bool refute_overload(Time time);

  Kernel& kernel_;
  Ground crowd_;
  Ground overload_;
  std::vector<Usage> tasks_;
  int capacity_;
  int largest_ = 0;  // of the amounts
  std::optional<View> end_;
  std::vector<Time> earliest_start_;  // these three: by task, as they were when the propagator started
  std::vector<Time> latest_start_;
  std::vector<Time> earliest_end_;
  std::vector<int> by_earliest_start_;
  std::vector<int> by_latest_start_;
  std::vector<int> by_earliest_end_;
  std::vector<Stretch> full_;
};

}  // namespace shopsat
