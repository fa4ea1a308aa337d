#pragma once

#include <optional>

#include "model/shop.hpp"

namespace shopsat {

// Inserts whole jobs of a job shop, in the given order, each as early as it fits among those before it.
// It honours every rule but deadlines. It fails if it is stopped, or if a job's own setups do not fit within its
// maximum lags.
std::optional<Starts> insert_jobs(const Shop& shop, const std::vector<int>& job_order, const Stop& stop);

}  // namespace shopsat
