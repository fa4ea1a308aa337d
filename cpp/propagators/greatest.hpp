// A variable is at most the greatest of some others. Precedences can say only that it is at least each.
#pragma once

#include <algorithm>

#include "kernel/kernel.hpp"

namespace shopsat {

class AtMostGreatest : public Propagator {
 public:
  AtMostGreatest(Kernel& kernel, Term variable, std::vector<Term> others, Ground ground)
      : kernel_(kernel), variable_(variable), others_(std::move(others)), ground_(ground) {
    for (Term other : others_) kernel.subscribe(negative(other.view));
  }

  bool propagate() override {
    Time greatest = kernel_.trail.high(others_[0]);
    for (Term other : others_) greatest = std::max(greatest, kernel_.trail.high(other));
    if (kernel_.trail.high(variable_) <= greatest) return true;
    kernel_.stored.begin();
    for (Term other : others_) kernel_.stored.add_sliding(-other + variable_.offset);
    return kernel_.trail.set(at_most(variable_, greatest), kernel_.stored.finish(ground_));
  }

 private:
  Kernel& kernel_;
  Term variable_;
  std::vector<Term> others_;
  Ground ground_;
};

}  // namespace shopsat
