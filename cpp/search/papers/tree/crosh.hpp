#pragma once

#include <optional>

#include "model/shop.hpp"

namespace shopsat {

inline constexpr Features kCroshSupports{Feature::job_shop, Feature::open_shop, Feature::makespan, Feature::releases,
                                         Feature::deadlines};

// CROSH, algorithm 1 of Malapert et al.: the best of many non-delay schedules. The first takes the longest operation
// at each choice, and so one iteration is LPT; the others choose at random. It ends early at the lower bound.
// A schedule that misses a deadline is dropped. Throws Unsupported.
std::optional<Schedule> crosh(const Shop& shop, int64_t iterations, uint64_t seed, const Stop& stop);

}  // namespace shopsat
