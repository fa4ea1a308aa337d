// What must be booked ahead of the rest, so that deadlines and fixed starts hold.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

class Urgency {
 public:
  explicit Urgency(const Shop& shop);

  // The operations that are marked, with all that precede them, by the latest start that their limits allow.
  std::vector<int> with_ancestors(std::vector<bool> marked) const;
  // That list for the fixed starts.
  const std::vector<int>& for_fixed_starts() const { return for_fixed_starts_; }

 private:
  const Shop& shop_;
  std::vector<int> by_latest_start_;
  std::vector<int> for_fixed_starts_;
};

}  // namespace shopsat
