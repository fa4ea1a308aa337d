// The precedences as tabu search sees them.
//
// An operation that can take no time does so, and is no node: its lags are folded into those of its neighbours.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

// Either end may be shop.size(), which stands for the start and the end of the schedule.
struct Link {
  int before;
  int after;
  Time lag;
};

// Every node has at least one link in and one out.
std::vector<Link> links_of(const Shop& shop);

}  // namespace shopsat
