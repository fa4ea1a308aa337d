#pragma once

#include "plan/plan.hpp"

namespace shopsat {

// Makes random moves in a plan, for annealing.
class Mover {
 public:
  virtual ~Mover() = default;

  // Begins one, which is then to be timed; or returns false, and whatever it began is to be undone.
  virtual bool make(Window window) = 0;
  // The plan has kept that move.
  virtual void keep() {}
  // The plan has changed in some other way.
  virtual void forget() {}
  // If not, its window must be the whole plan.
  virtual bool stays_in_window() const { return true; }
  // So far, in the kernel's unit.
  virtual int64_t work() const = 0;
};

}  // namespace shopsat
