// A permutation flow shop whose cost is the greatest lateness, as the makespan is, and that has no deadlines.
//
// That cost is a longest path. So with the heads before each place and the tails after it, one pass prices a block at
// all places (Taillard 1990). A due date shortens the path that ends with its job, and a release begins another.
#pragma once

#include "search/local/order/flow_line.hpp"

namespace shopsat::order {

class LongestPathLine final : public FlowLine {
 public:
  LongestPathLine(const Shop& shop, Random& random);

 private:
  Placement best_place(std::span<const int> block, Block places, int home, Sum bound) override;
  void update_tails(int first);
  // Tails are kept from the back, so that they need not move when the order grows or shrinks.
  int column(int place) const { return count(shop_.jobs) - size() + place; }

  Times tails_;     // by step and column: the longest path from the start of that operation
  Times released_;  // by column: the longest path from the release of a job at or after it
  Times costs_;     // by place
  std::vector<int> ties_;
};

}  // namespace shopsat::order
