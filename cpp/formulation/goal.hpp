#pragma once

#include <optional>

#include "kernel/literal.hpp"

namespace shopsat {

// An objective within one kernel.
class Goal {
 public:
  virtual ~Goal() = default;

  // Once the rules have their Booleans.
  virtual void constrain() {}
  // At the root: from now on, admits only values up to `limit`.
  virtual void restrict(Sum limit) = 0;
  // At the root: a literal under which the value is at most `limit`.
  virtual Literal assume(Sum limit) = 0;
  // No schedule within the current bounds has a smaller value.
  virtual Sum least_value() const = 0;
  // Once the earliest starts are a schedule: a decision, unless its value is sure to be within the limit.
  virtual std::optional<Literal> unsettled() const { return std::nullopt; }
};

}  // namespace shopsat
