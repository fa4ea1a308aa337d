// Vilím's Θ-Λ-tree: the earliest completion of a set Θ, and of Θ with one task of a set Λ, under updates in log n.
// With Λ empty it is his Θ-tree.
#pragma once

#include <algorithm>
#include <bit>
#include <limits>

#include "support/types.hpp"

namespace shopsat {

// Leaves are tasks in order of earliest start.
template <bool kWithLambda>
class ThetaTree {
 public:
  void clear(int leaves) {
    first_leaf_ = static_cast<int>(std::bit_ceil(static_cast<unsigned>(leaves)));
    nodes_.assign(2 * first_leaf_, Node{});
  }

  void add_to_theta(int leaf, Time start, Time duration) {
    update(leaf, {duration, start + duration, duration, start + duration});
  }
  void move_to_lambda(int leaf) {
    const Node& node = nodes_[first_leaf_ + leaf];
    update(leaf, {0, kNever, node.work, node.completion});
  }
  void remove(int leaf) { update(leaf, {}); }

  Time completion() const { return nodes_[1].completion; }
  Time completion_with_one() const { return nodes_[1].completion_with_one; }

  // The leaf of Λ that accounts for completion_with_one(), which must be greater than completion().
  int responsible() const {
    int index = 1;
    bool for_work = false;
    while (index < first_leaf_) {
      const Node &node = nodes_[index], &left = nodes_[2 * index], &right = nodes_[2 * index + 1];
      bool go_right = node.work_with_one == left.work + right.work_with_one;
      if (!for_work) {
        go_right = node.completion_with_one == right.completion_with_one;
        if (!go_right) for_work = go_right = node.completion_with_one == left.completion + right.work_with_one;
      }
      index = 2 * index + go_right;
    }
    return index - first_leaf_;
  }

 private:
  // Far enough below any time that all durations together do not reach one.
  static constexpr Time kNever = std::numeric_limits<Time>::min();

  struct Node {
    Time work = 0;
    Time completion = kNever;
    Time work_with_one = 0;
    Time completion_with_one = kNever;
  };

  void update(int leaf, Node value) {
    nodes_[first_leaf_ + leaf] = value;
    for (int index = (first_leaf_ + leaf) / 2; index > 0; index /= 2) {
      const Node &left = nodes_[2 * index], &right = nodes_[2 * index + 1];
      Node& node = nodes_[index];
      node.work = left.work + right.work;
      node.completion = std::max(right.completion, left.completion + right.work);
      if constexpr (kWithLambda) {
        node.work_with_one = std::max(left.work_with_one + right.work, left.work + right.work_with_one);
        node.completion_with_one = std::max(
            {right.completion_with_one, left.completion + right.work_with_one, left.completion_with_one + right.work});
      }
    }
  }

  std::vector<Node> nodes_;
  int first_leaf_ = 1;
};

}  // namespace shopsat
