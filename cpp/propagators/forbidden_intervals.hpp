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
  // For a forward side of the kernel's disjunctions. Its table has an entry for each unit of load.
  // The paper holds that end against the best makespan so far. `tight` holds it against the bound, which is one less.
  ForbiddenIntervals(Kernel& kernel, int side, View makespan, bool tight = true);

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  struct Neighbours {
    Time below;  // the greatest sum up to here
    Time above;  // the least sum from here on
  };

  bool skip_interval(Term head, Time bound);

  Kernel& kernel_;
  const Side& side_;
  View makespan_;
  Time leeway_;  // by how much the end may pass the bound
  Time load_ = 0;
  std::vector<Neighbours> sums_;  // by time, up to the load
};

// For each resource, until the tables would take too much memory or time.
void add_forbidden_intervals(Kernel& kernel, View makespan, bool tight = true);

}  // namespace shopsat
