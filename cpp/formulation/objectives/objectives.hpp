// Each objective is defined in the file of its name.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

const Objective& makespan_objective();
const Objective& flow_time_objective();
const Objective& tardiness_objective();
const Objective& late_jobs_objective();
const Objective& max_tardiness_objective();

// Throws Unsupported.
inline const Objective& objective_of(Features features) {
  if (features.has(Feature::makespan)) return makespan_objective();
  if (features.has(Feature::flow_time)) return flow_time_objective();
  if (features.has(Feature::tardiness)) return tardiness_objective();
  if (features.has(Feature::late_jobs)) return late_jobs_objective();
  if (features.has(Feature::max_tardiness)) return max_tardiness_objective();
  throw Unsupported();
}

}  // namespace shopsat
