#pragma once

#include "model/shop.hpp"

namespace shopsat {

inline constexpr Features kShiftSupports{
    Feature::job_shop,      Feature::open_shop,  Feature::makespan,  Feature::flow_time, Feature::releases,
    Feature::deadlines,     Feature::min_lags,   Feature::max_lags,  Feature::setups,    Feature::operators,
    Feature::choices,       Feature::assembly,   Feature::resources, Feature::tardiness, Feature::late_jobs,
    Feature::max_tardiness, Feature::weights,    Feature::breaks,    Feature::now,       Feature::fixed_starts,
    Feature::step,          Feature::permutation};

// Starts every operation as early as the schedule's orders on machines, jobs and pools allow.
// `schedule` must be valid. No start of the result is later, so no objective gets worse.
// In a shop that it does not support, the schedule stays as it is.
Schedule shift_left(const Shop& shop, const Schedule& schedule);

}  // namespace shopsat
