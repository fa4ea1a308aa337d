// Schedules that take no search. In a shop that the builder does not support, there are none.
#pragma once

#include <optional>

#include "model/shop.hpp"

namespace shopsat {

// The best schedule of a few priority rules, plain and perturbed. It takes milliseconds on a small shop and n log n
// on a large one. It may miss deadlines and fixed starts, by as little as those rules can.
// With setups or breaks inside maximum lags, or crews that seldom meet, there may be none although the shop has one.
std::optional<Schedule> first_schedule(const Shop& shop, uint64_t seed, const Stop& stop);

// A schedule in the order of `model`, whose times may break any rule. It too may come late.
std::optional<Schedule> schedule_like(const Shop& shop, Schedule model, const Stop& stop);

}  // namespace shopsat
