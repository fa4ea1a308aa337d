// Brucker's branching for the open shop: a schedule that obeys the node's orders, and the blocks of its critical path.
#pragma once

#include "formulation/formulation.hpp"

namespace shopsat {

// The orders that one child of a node fixes.
using Branch = std::vector<Literal>;

class CriticalBlocks {
 public:
  explicit CriticalBlocks(const Formulation& formulation);

  // Builds a schedule by dispatching, guided by the heads and tails. Returns whether it meets `limit` and the
  // deadlines.
  bool dispatch(Sum limit);
  const Times& starts() const { return starts_; }

  // After a dispatch that failed. A schedule that does meet the limit must move some operation of some block before the
  // block's first or behind its last. These branches are those moves, and no two of them overlap.
  std::vector<Branch> branches() const;

 private:
  struct Seat {
    int side;
    int slot;
  };
  struct Block {
    int side;
    std::vector<int> slots;  // in the order in which they run
  };
  struct Cause {  // of an operation's start
    int op = kNone;
    int side = kNone;
  };

  void count_predecessors();
  Time ready(int op, Cause* cause = nullptr) const;
  void place(int op);
  int slot_of(int op, int side) const;
  std::vector<Block> blocks() const;
  void add_moves(const Block& block, bool to_front, Branch& kept, std::vector<Branch>& branches) const;

  const Formulation& formulation_;
  const Shop& shop_;
  const Kernel& kernel_;
  std::vector<std::vector<Seat>> seats_;  // by operation: its job's and its machine's forward sides
  std::vector<std::vector<int>> op_at_;   // by side and slot
  Times starts_;
  std::vector<Cause> causes_;
  std::vector<int> waiting_for_;  // by operation: its predecessors that are not yet placed
  std::vector<int> candidates_;
  std::vector<int> last_;  // by side
  int latest_ = kNone;     // the operation that passes its limit by most
};

}  // namespace shopsat
