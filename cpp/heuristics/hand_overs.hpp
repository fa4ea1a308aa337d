#pragma once

#include "model/shop.hpp"

namespace shopsat {

// Precedences that keep every pool within its capacity, whatever the times: each operation takes over the units that
// are free first (a partial order schedule by chaining; Policella, Smith, Cesta and Oddi 2004).
// They lead forward in `order`, and are sorted by it. A valid schedule, in its own order of time, satisfies them.
std::vector<Precedence> hand_overs(const Shop& shop, const Schedule& schedule, const std::vector<int>& order);

}  // namespace shopsat
