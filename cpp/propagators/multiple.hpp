#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

// One direction of "a variable is a multiple of the step": a view's lower bound rises to the next multiple.
class Multiple : public Propagator {
 public:
  Multiple(Kernel& kernel, View view, Time step) : kernel_(kernel), view_(view), step_(step) { kernel.subscribe(view); }

  bool propagate() override {
    const Time low = kernel_.trail.low(view_);
    const Time missing = (step_ - low % step_) % step_;
    if (missing == 0) return true;
    kernel_.stored.begin();
    kernel_.stored.add(at_least(view_, low + missing - step_ + 1));
    return kernel_.trail.set(at_least(view_, low + missing), kernel_.stored.finish());
  }

 private:
  Kernel& kernel_;
  View view_;
  Time step_;
};

}  // namespace shopsat
