#pragma once

#include <cstdint>

#include "kernel/stack.hpp"
#include "support/types.hpp"

namespace shopsat {

// Numbers that return to their earlier values on backtracking.
class Reversible {
 public:
  // Returns the first of `number` new cells.
  int allocate(int number, int32_t value) {
    cells_.resize(cells_.size() + number, value);
    return count(cells_) - number;
  }

  int32_t operator[](int cell) const { return cells_[cell]; }
  const int32_t* from(int cell) const { return cells_.data() + cell; }

  [[gnu::always_inline]] void set(int cell, int32_t value) {
    changes_.push({cell, cells_[cell]});
    cells_[cell] = value;
  }

  int changes() const { return changes_.size(); }
  void undo(int kept) {
    for (int change = changes_.size() - 1; change >= kept; --change)
      cells_[changes_[change].cell] = changes_[change].old;
    changes_.truncate(kept);
  }
  void forget() { changes_.clear(); }

 private:
  struct Change {
    int cell;
    int32_t old;
  };

  std::vector<int32_t> cells_;
  Stack<Change> changes_;
};

}  // namespace shopsat
