#pragma once

#include "model/shop.hpp"

namespace shopsat {

inline constexpr Features kShiftSupports{Feature::job_shop,
                                         Feature::open_shop,
                                         Feature::permutation,
                                         Feature::any_regular_term,
                                         Feature::any_resource_with_calendar,
                                         Feature::any_arc,
                                         Feature::any_window,
                                         Feature::step};

// Starts every operation as early as the schedule's order on each resource allows.
// `schedule` must be valid. No start of the result is later, so no regular term gets worse.
// In a shop that it does not support, the schedule stays as it is.
Schedule shift_left(const Shop& shop, const Schedule& schedule);

}  // namespace shopsat
