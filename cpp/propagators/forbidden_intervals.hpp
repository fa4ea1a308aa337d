// The forbidden intervals of Guéret and Prins, for one resource.
//
// The work done before a task starts at c is a sum of durations. If a is the greatest such sum up to c, the resource
// has been idle for c - a, and so cannot finish before c + load - a. Where that passes the bound on the makespan, the
// task waits for the next sum. The same holds backwards from that bound. A better bound widens the intervals.
#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

class ForbiddenIntervals : public Propagator {
 public:
  // The table has an entry for each unit of load. A resource with more gets no intervals.
  static constexpr Time kMostLoad = 1 << 20;

  // For a forward side of the kernel's disjunctions.
  ForbiddenIntervals(Kernel& kernel, int side, View makespan);

  bool propagate() override;

 private:
  struct Neighbours {
    Time below;  // the greatest sum up to here
    Time above;  // the least sum from here on
  };

  bool skip_interval(Term head, Time bound);

  Kernel& kernel_;
  const Side& side_;
  View makespan_;
  Time load_ = 0;
  std::vector<Neighbours> sums_;  // by time, up to the load
};

inline void add_forbidden_intervals(Kernel& kernel, View makespan) {
  for (int side = 0; side < kernel.disjunctions.sides(); side += 2)
    kernel.add_propagator<ForbiddenIntervals>(side, makespan);
}

}  // namespace shopsat
