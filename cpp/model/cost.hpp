#pragma once

#include <algorithm>

#include "support/types.hpp"

namespace shopsat {

// What one job costs, by its completion. The flow time is a cost that grows from the release on.
struct Cost {
  Time due;  // up to here it is 0
  Sum weight = 1;
  bool once = false;  // whether being late costs the weight once, and not for each tick

  Sum at(Sum completion) const { return weight * (once ? completion > due : std::max<Sum>(completion - due, 0)); }
  Cost times(Sum factor) const { return {due, weight * factor, once}; }
};

}  // namespace shopsat
