#pragma once

#include "model/shop.hpp"

namespace shopsat {

inline constexpr Features kDispatchSupports{Feature::job_shop,  Feature::open_shop, Feature::makespan,
                                            Feature::flow_time, Feature::releases,  Feature::deadlines,
                                            Feature::min_lags,  Feature::setups,    Feature::operators};

// A non-delay schedule: whenever operations can start, the one that comes first in `priority` does.
// The caller must check the deadlines. Throws Unsupported.
Schedule dispatch(const Shop& shop, const std::vector<int>& priority);

}  // namespace shopsat
