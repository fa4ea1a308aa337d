#pragma once

#include <functional>

#include "model/shop.hpp"

namespace shopsat {

inline constexpr Features kDispatchSupports{
    Feature::job_shop,   Feature::open_shop, Feature::any_regular_term, Feature::any_resource_with_calendar,
    Feature::any_window, Feature::min_lags,  Feature::assembly};

// `setup` is what the operation would need, were it next on its machine.
using Urgency = std::function<double(int op, Time now, Time setup)>;

// The least key first, where each tick of setup adds `aversion` to it. The keys must outlive it.
inline Urgency by_key_and_setup(const std::vector<double>& keys, double aversion) {
  return [&keys, aversion](int op, Time /*now*/, Time setup) { return -keys[op] - aversion * setup; };
}

// A non-delay schedule: whenever operations can start, the one that comes first in `priority` does.
// An operation takes its choice in `choices`. If that is empty, it takes the machine that would end it first,
// given the work that waits there.
// With `urgency`, a machine takes the most urgent of the first in its queue instead.
// The caller must check the deadlines and fixed starts. Throws Unsupported.
Schedule dispatch(const Shop& shop, const std::vector<int>& priority, const std::vector<int>& choices = {},
                  const Urgency& urgency = {});

// A choice for each operation that spreads the work over the machines, and prefers quick ones.
std::vector<int> balanced_choices(const Shop& shop);

}  // namespace shopsat
