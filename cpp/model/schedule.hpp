#pragma once

#include "support/types.hpp"

namespace shopsat {

// When and where each operation runs.
struct Schedule {
  Times start;
  // The option that meets each requirement. First comes each operation's choice of machine, by operation.
  // Any other requirement has an entry only if it has several options.
  std::vector<int> choice;

  bool empty() const { return start.empty(); }
};

}  // namespace shopsat
