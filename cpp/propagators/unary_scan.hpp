// The inner loops of the unary resource, eight tasks at a time.
//
// The earliest completion of a set is a running "max, then add" over its tasks in order of earliest start. That is
// what a Θ-tree computes. Here each vector lane follows its own set, which needs no second sorting and no branch.
#pragma once

#include "kernel/disjunctions.hpp"

namespace shopsat {

struct UnaryScan {
  explicit UnaryScan(const Side& side);

  // Brings everything below up to date. Returns false if no rule applies.
  bool run(const Side& side, const Reversible& cells);

  std::vector<Time> earliest_start;  // by task
  std::vector<Time> latest_end;
  std::vector<int> order;  // by earliest start, without the absent tasks

  // By task j, where Θ(j) is the set of tasks whose latest end is no later than j's.
  std::vector<Time> ready;       // the earliest completion of j's predecessors
  std::vector<Time> completion;  // the earliest completion of Θ(j)
  std::vector<Time> with_one;    // the same with one more task, of those that could start before it

  std::vector<int> all;   // where tasks are optional: `order` with the absent ones
  std::vector<int> sure;  // those of `order` that are present
  Times member_end;       // by task: its latest end if it is present, and else later than any
};

}  // namespace shopsat
