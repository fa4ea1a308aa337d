// The three rules of Unary again, where a set of tasks also takes the setups between its families.
#pragma once

#include "bounds/changeovers.hpp"
#include "propagators/unary.hpp"

namespace shopsat {

class UnaryWithSetups : public Unary {
 public:
  // The places of `changeovers` are the side's tasks.
  UnaryWithSetups(Kernel& kernel, const Side& side, const Side& opposite,
                  std::shared_ptr<const Changeovers> changeovers, Ground ground = kWindows)
      : Unary(kernel, side, opposite, ground), changeovers_(std::move(changeovers)) {}

  bool propagate() override;

 private:
  bool follow_predecessors(int task);
  bool fit_before(int last);
  bool find_edges(Block block, Changeovers::Set set, Time limit);

  std::shared_ptr<const Changeovers> changeovers_;
  Stack<int> outside_;  // the tasks that start no sooner than the members, and are not among them
};

}  // namespace shopsat
