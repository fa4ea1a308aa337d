#pragma once

#include "plan/plan.hpp"

namespace shopsat {

// One way to improve a plan that several share.
class Scale {
 public:
  virtual ~Scale() = default;

  // Does about `budget` work. Returns false if it is in the middle of something. Then the plan may be worse than it
  // was, and is left to it until it returns true.
  virtual bool step(int64_t budget) = 0;
  // So far, in the kernel's unit, without the plan's own.
  virtual int64_t work() const = 0;
};

}  // namespace shopsat
