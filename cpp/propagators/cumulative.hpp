// One direction of the operators: at most `capacity` tasks run at any time.
//
//   Timetable:  a task cannot overlap a stretch in which `capacity` others are sure to run.
//   Energy:     the tasks that start at or after a time share the operators from then on, which bounds `end`.
#pragma once

#include <optional>

#include "kernel/kernel.hpp"
#include "kernel/task.hpp"

namespace shopsat {

class Cumulative : public Propagator {
 public:
  // `end`, if given, is no earlier than the end of any task.
  Cumulative(Kernel& kernel, std::vector<Task> tasks, int capacity, std::optional<View> end);

  bool propagate() override;

 private:
  // From `start` to `end`, the same `capacity` tasks are sure to run.
  struct Stretch {
    Time start;
    Time end;
  };

  bool find_full_stretches();
  bool push_past_stretches(int task);
  bool bound_end();
  bool covers(int task, Time time) const { return latest_start_[task] <= time && time < earliest_end_[task]; }
  bool refute_overload(Time time);

  Kernel& kernel_;
  std::vector<Task> tasks_;
  int capacity_;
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
