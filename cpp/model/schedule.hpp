#pragma once

#include "support/types.hpp"

namespace shopsat {

// When and where each operation runs.
struct Schedule {
  Times start;
  std::vector<int> choice;  // of the shop's choices

  bool empty() const { return start.empty(); }
};

}  // namespace shopsat
