#pragma once

#include "model/shop.hpp"

namespace shopsat {

// Arcs that keep every resource from `first` on within its capacity, whatever the times. Each operation takes over the
// units that are free first (a partial order schedule by chaining; Policella, Smith, Cesta and Oddi 2004). On a machine
// that is its sequence, to which the caller must add the setups.
// They lead forward in `order`, and are sorted by it. A valid schedule, in its own order of time, satisfies them.
std::vector<OperationArc> hand_overs(const Shop& shop, const Schedule& schedule, const std::vector<int>& order,
                                     int first = 0);

}  // namespace shopsat
