#pragma once

#include <optional>

#include "model/shop.hpp"

namespace shopsat {

inline constexpr Features kInsertionSupports{
    Feature::job_shop,   Feature::permutation, Feature::any_regular_term, Feature::any_resource_with_calendar,
    Feature::any_window, Feature::min_lags,    Feature::max_lags,         Feature::assembly,
    Feature::step};

// Inserts whole jobs of a job shop, in the given order, each as early as it fits among those before it.
// In a permutation flow shop that order is the machines'.
// The caller must check the deadlines and fixed starts.
// It fails if it is stopped, or if a job's own setups do not fit within its
// maximum lags. Throws Unsupported.
std::optional<Schedule> insert_jobs(const Shop& shop, const std::vector<int>& job_order, const Stop& stop);

}  // namespace shopsat
