// From an earlier plan to a schedule of the shop as it is now.
#pragma once

#include <optional>

#include "model/shop.hpp"

namespace shopsat {

// Raises starts until no arc leads back in time, and puts the fixed starts in their places.
void keep_arcs_forward(const Shop& shop, Schedule& model);

// These two are for a shop that has planned operations.
// Each at its planned start and machine with its earlier crew, and any other as soon as its job allows. That need not
// be valid.
Schedule planned_schedule(const Shop& shop);
// Whatever can run just as planned does, and the rest fills the gaps. It may miss deadlines and fixed starts.
std::optional<Schedule> around_the_plan(const Shop& shop, const Stop& stop);

}  // namespace shopsat
