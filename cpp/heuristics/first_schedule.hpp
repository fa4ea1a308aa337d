#pragma once

#include <optional>

#include "model/shop.hpp"

namespace shopsat {

// The best schedule of a few priority rules, plain and perturbed. It takes milliseconds on a small shop and n log n
// on a large one. With deadlines, or setups inside maximum lags, there may be none although the shop has one.
std::optional<Schedule> first_schedule(const Shop& shop, uint64_t seed, const Stop& stop);

// The same, if it may miss deadlines. It misses them by as little as those rules can.
std::optional<Schedule> late_schedule(const Shop& shop, uint64_t seed, const Stop& stop);

// A schedule in the order of `model`, whose times may break any rule.
// Nothing, if that order misses a deadline.
std::optional<Schedule> schedule_like(const Shop& shop, Schedule model, const Stop& stop);

}  // namespace shopsat
