// Vilím's n log n rules for a unary resource (2004), in one direction of time. They work on plain numbers.
#pragma once

#include "propagators/theta_tree.hpp"

namespace shopsat {

class ThetaRules {
 public:
  explicit ThetaRules(const std::vector<Time>& durations);

  // Call this after changing the windows. It sorts them, and resets the results to them.
  void prepare();

  // The earliest completion of all tasks.
  Time completion() const;
  // Whether some set of tasks does not fit between its earliest start and its latest end.
  bool overloaded();
  // A task that cannot end before another's latest start follows it. It starts after all such have completed.
  void detectable_precedences();
  // A task that cannot start after all of a set has completed ends by the latest start of one of them.
  void not_last();
  // A task that does not fit together with a set before that set's latest end follows the set. Needs !overloaded().
  void edge_finding();

  std::vector<Time> earliest_start;  // the windows, by task
  std::vector<Time> latest_end;
  std::vector<Time> new_start;  // the results
  std::vector<Time> new_end;

 private:
  template <class Tree>
  void insert(Tree& tree, int task) {
    tree.add_to_theta(leaf_[task], earliest_start[task], duration_[task]);
  }
  Time completion_without(int task, bool inserted);

  std::vector<Time> duration_;
  std::vector<Time> earliest_end_;
  std::vector<Time> latest_start_;
  std::vector<int> by_earliest_start_;
  std::vector<int> by_earliest_end_;
  std::vector<int> by_latest_start_;
  std::vector<int> by_latest_end_;
  std::vector<int> leaf_;  // by task
  ThetaTree<false> theta_;
  ThetaTree<true> theta_lambda_;
};

}  // namespace shopsat
