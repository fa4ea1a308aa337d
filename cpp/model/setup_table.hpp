#pragma once

#include <unordered_map>

#include "support/types.hpp"

namespace shopsat {

// Setup times by machine and pair of families.
class SetupTable {
 public:
  struct Entry {
    int machine;  // kNone: every machine that has no entry of its own
    int before;   // kNone: before the machine's first operation
    int after;
    Time time;
  };

  SetupTable() = default;
  SetupTable(const std::vector<Entry>& entries, int machines, int families);

  bool empty() const { return longest_ == 0; }
  Time longest() const { return longest_; }
  Time time(int machine, int before, int after) const {
    if (empty()) return 0;
    return dense_.empty() ? sparse_time(machine, before, after) : dense_[key(machine, before, after)];
  }

 private:
  uint64_t key(int machine, int before, int after) const {
    return (static_cast<uint64_t>(machine + 1) * (families_ + 1) + (before + 1)) * families_ + after;
  }
  Time sparse_time(int machine, int before, int after) const;

  int families_ = 0;
  Time longest_ = 0;
  std::unordered_map<uint64_t, Time> sparse_;
  std::vector<Time> dense_;  // every lookup's answer, if that is small enough
};

}  // namespace shopsat
