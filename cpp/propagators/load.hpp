// The energy of a set of machines that share work.
//
// A machine has room from the earliest start to the latest end of the tasks that may still run on it. Each operation
// takes at least its lightest task that is left. With any weight for each machine, the weighted room must hold the
// weighted work. A task that would take more than the slack is absent.
#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

class Load : public Propagator {
 public:
  struct Option {
    OptionalTask task;
    int machine;  // its place among the weights
  };

  // Exactly one option of each operation is present.
  Load(Kernel& kernel, const std::vector<std::vector<Option>>& operations, std::vector<int> weights,
       Ground ground = kWindows);

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  // The least bounds of the tasks' starts and of their mirrors.
  struct Span {
    Time start;
    Time mirror;
  };

  Sum work(const Option& option) const { return Sum{option.task.duration} * weights_[option.machine]; }
  Sum find_slack();
  Reason explain_slack();

  Kernel& kernel_;
  Ground ground_;
  Lists<Option> options_;  // by operation
  std::vector<int> weights_;
  std::vector<Span> spans_;    // by machine
  std::vector<Sum> lightest_;  // by operation
  Sum widest_ = 0;             // the most by which one task is heavier than another of its operation
};

}  // namespace shopsat
