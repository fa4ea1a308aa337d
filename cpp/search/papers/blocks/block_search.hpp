// Brucker's branch and bound for the open shop, with the backjumping and forbidden intervals of Guéret and Jussien.
//
// The immediate selections are the kernel's pairs and its edge finding. The explanation of a head or a tail is the
// set of levels whose decisions it rests on, found by following the kernel's reasons back when a dead end asks.
#pragma once

#include "search/papers/blocks/critical_blocks.hpp"
#include "search/search.hpp"

namespace shopsat {

struct BlockOptions {
  bool backjumping = true;
  bool forbidden_intervals = true;
  bool tight_intervals = false;
};

// One tree for the whole run, so limits may only fall. Its conflicts are the paper's backtracks, of both kinds: a node
// whose propagation fails, and a node whose children are exhausted.
class BlockSearch final : public Search {
 public:
  static constexpr Features kSupported{Feature::open_shop, Feature::makespan, Feature::releases, Feature::deadlines};

  // Throws Stopped.
  BlockSearch(const Shop& shop, Sum limit, BlockOptions options, const Stop& stop);

  Answer probe(Sum limit, int64_t conflicts) override;
  Schedule schedule() const override { return formulation_.shop.schedule(blocks_.starts()); }
  void restrict(Sum limit) override { limit_ = std::min(limit_, limit); }
  Sum lower_bound() override { return std::min(root_bound_, limit_ + 1); }
  const Statistics& statistics() const override { return statistics_; }

 private:
  using Levels = std::vector<bool>;  // a set

  // The children of the node at some level are opened at the next.
  struct Node {
    std::vector<Branch> branches;  // those still to try, the next one last
    Levels blamed;                 // what the failures of the others rest on
  };

  bool propagate();
  void descend();
  void backtrack(const Levels& failure);
  Levels blame_conflict();
  Levels blame(Literals& cited);
  static void unite(Levels& into, const Levels& more);

  BlockOptions options_;
  Formulation formulation_;
  Kernel& kernel_;
  const Stop& stop_;
  CriticalBlocks blocks_;
  std::vector<Node> nodes_;                  // by level; the current level has none until it has been propagated
  std::vector<std::optional<Time>> needed_;  // by event: the bound of it that a failure rests on
  Sum limit_;
  Sum root_bound_ = 0;
  bool exhausted_ = false;
  Statistics statistics_;
};

}  // namespace shopsat
