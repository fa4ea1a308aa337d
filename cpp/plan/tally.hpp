#pragma once

#include <algorithm>

#include "support/types.hpp"

namespace shopsat {

// The sum or the greatest of some costs, which change one by one. At first all are 0.
class Tally {
 public:
  Tally(int size, bool adds_up) : size_(size), adds_up_(adds_up), nodes_(2 * size + 1) {}

  Sum total() const { return total_; }
  Sum operator[](int item) const { return nodes_[size_ + item]; }

  // Returns whether the total has changed.
  bool set(int item, Sum cost) {
    const Sum before = total_;
    if (adds_up_) {
      total_ += cost - nodes_[size_ + item];
      nodes_[size_ + item] = cost;
      return total_ != before;
    }
    for (int node = size_ + item; node > 0 && nodes_[node] != cost; node /= 2) {
      nodes_[node] = cost;
      cost = std::max(cost, nodes_[node ^ 1]);
    }
    return (total_ = nodes_[1]) != before;
  }

 private:
  int size_;
  bool adds_up_;
  std::vector<Sum> nodes_;  // a tournament, whose leaves are the costs
  Sum total_ = 0;
};

}  // namespace shopsat
