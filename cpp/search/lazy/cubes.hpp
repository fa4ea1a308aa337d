// A part of the search, named so that another process can take it up: a cube is a list of decided disjuncts, each
// by its number from 1, with a minus for its second order. Searches built from one shop and limit number them alike.
#pragma once

#include "search/lazy/lazy_search.hpp"

namespace shopsat {

using Cube = std::vector<int>;

// As LazySearch::probe, within the cube.
Answer probe_cube(LazySearch& search, const Cube& cube, Sum limit, int64_t conflicts);

// The disjunct on which to split the cube, with the sign of the guide's order; or 0 if there is none.
int split(LazySearch& search, const Cube& cube);

}  // namespace shopsat
