// The overload check of a pool: the tasks that lie within an interval need no more energy than it holds.
//
// The tasks enter a tree in order of latest end, and its root has the greatest of "capacity times a start, plus the
// energy from then on" (Wolf and Schrader 2005; Vilím 2009).
#pragma once

#include "kernel/kernel.hpp"
#include "propagators/usage.hpp"

namespace shopsat {

class Overload : public Propagator {
 public:
  Overload(Kernel& kernel, std::vector<Usage> tasks, int capacity, Ground ground = kWindows);

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  struct Node {
    Sum energy;
    Sum envelope;
  };

  Sum energy(int task) const { return Sum{tasks_[task].duration} * tasks_[task].amount; }
  void insert(int task);
  bool refute(Time end);

  Kernel& kernel_;
  Ground ground_;
  std::vector<Usage> tasks_;
  Sum capacity_;
  Times earliest_start_;  // by task
  Times latest_end_;
  std::vector<int> by_earliest_start_;
  std::vector<int> by_latest_end_;
  std::vector<int> leaf_;  // by task
  std::vector<Node> tree_;
};

}  // namespace shopsat
