#pragma once

#include "model/shop.hpp"

namespace shopsat {

// Starts every operation as early as the schedule's orders on machines, jobs and operators allow.
// `starts` must be a valid schedule. No start of the result is later, so neither objective gets worse.
Starts shift_left(const Shop& shop, const Starts& starts);

}  // namespace shopsat
