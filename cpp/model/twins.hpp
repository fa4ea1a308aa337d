// Identical machines: they can run the same operations in the same times, and have the same breaks and setups.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

// A row for each operation, and in it the choice for each machine.
using TwinTable = std::vector<std::vector<int>>;

// One for each group of two or more.
std::vector<TwinTable> identical_machines(const Shop& shop);

}  // namespace shopsat
