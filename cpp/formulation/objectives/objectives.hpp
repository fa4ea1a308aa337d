// Each objective is defined in the file of its name.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

const Objective& makespan_objective();
const Objective& flow_time_objective();

// Throws Unsupported.
inline const Objective& objective_of(Features features) {
  if (features.has(Feature::makespan)) return makespan_objective();
  if (features.has(Feature::flow_time)) return flow_time_objective();
  throw Unsupported();
}

}  // namespace shopsat
