#pragma once

#include "model/shop.hpp"

namespace shopsat {

// A non-delay schedule: whenever operations can start, the one that comes first in `priority` does.
// It honours every rule but maximum lags and deadlines.
Starts dispatch(const Shop& shop, const std::vector<int>& priority);

}  // namespace shopsat
