// Where in the tree the search branches, and on how many different disjuncts: figure 2 of Grimes and Hebrard (2010).
#pragma once

#include <algorithm>
#include <numeric>

#include "support/types.hpp"

namespace shopsat {

// A node's depth is the number of decisions above it that still have their other branch to try.
class DepthCounts {
 public:
  explicit DepthCounts(int disjuncts) : least_depth_(disjuncts, kMostDepths) {}

  void add(int disjunct, int depth) {
    if (depth >= kMostDepths) return;
    if (depth >= count(nodes_)) nodes_.resize(depth + 1);
    ++nodes_[depth];
    least_depth_[disjunct] = std::min(least_depth_[disjunct], depth);
  }

  const std::vector<int64_t>& nodes() const { return nodes_; }

  // By depth: the share of all disjuncts that were branched on there or higher up.
  std::vector<double> disjunct_shares() const {
    std::vector<double> shares(nodes_.size());
    for (int depth : least_depth_) {
      if (depth < kMostDepths) shares[depth] += 1.0 / count(least_depth_);
    }
    std::partial_sum(shares.begin(), shares.end(), shares.begin());
    return shares;
  }

 private:
  static constexpr int kMostDepths = 1000;

  std::vector<int64_t> nodes_;    // by depth
  std::vector<int> least_depth_;  // by disjunct
};

}  // namespace shopsat
