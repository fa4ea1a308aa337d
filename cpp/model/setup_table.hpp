#pragma once

#include <memory>
#include <unordered_map>

#include "support/types.hpp"

namespace shopsat {

// One resource's setup times, by pair of families.
class SetupTable {
 public:
  struct Entry {
    int before;  // kNone: before the resource's first operation
    int after;
    Time time;
  };

  // `shared` answers for the pairs that have no entry. The shop has `tables` in all, which share a budget of memory.
  SetupTable(const std::vector<Entry>& entries, int families, int tables,
             std::shared_ptr<const SetupTable> shared = {});

  Time longest() const { return longest_; }
  Time time(int before, int after) const {
    return dense_.empty() ? sparse_time(before, after) : dense_[key(before, after)];
  }

 private:
  uint64_t key(int before, int after) const { return static_cast<uint64_t>(before + 1) * families_ + after; }
  Time sparse_time(int before, int after) const;

  std::vector<Time> dense_;  // every lookup's answer, if that is small enough
  int families_;
  Time longest_;
  std::unordered_map<uint64_t, Time> sparse_;
  std::shared_ptr<const SetupTable> shared_;
};

}  // namespace shopsat
