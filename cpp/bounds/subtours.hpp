// Prices that lift the assignment bound of a tour to Held and Karp's (1970).
//
// A tour enters every set of cities at least once. So a set's price may be taken off each arc into it, and added to the
// total. Good prices are the duals of a shortest arborescence (Edmonds 1967), once subgradient steps have charged each
// city for being left more or less than once.
#pragma once

#include "model/tour_costs.hpp"

namespace shopsat {

struct Cut {
  Sum price;
  std::vector<int> cities;  // without the depot
};

// Costs are in parts of a tick, so that prices can be whole. docs/certificates.md has the same number.
inline constexpr Sum kTourScale = 256;

// Throws Stopped.
std::vector<Cut> price_subtours(const TourCosts& costs, const Stop& stop);

}  // namespace shopsat
