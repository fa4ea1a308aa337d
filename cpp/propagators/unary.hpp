// One direction of a resource that runs one task at a time: what pairs of tasks alone cannot see.
//
//   Overload:       a set of tasks does not fit between its earliest start and its latest end.
//   Edge finding:   a set and one more task do not fit before the set's latest end, so that task follows them all.
//   Predecessors:   a task starts no earlier than the earliest completion of all that are known to precede it.
//
// Edge finding only sets the Booleans. The third rule then moves the bound, for a reason that holds in more places.
//
// Where tasks are optional, the sets hold only those that are present. The one more task may be undecided (Vilím,
// Barták and Čepek 2005): it then follows the set if it runs at all, or is absent if it has no time to.
#pragma once

#include "kernel/kernel.hpp"
#include "propagators/unary_scan.hpp"

namespace shopsat {

class Unary : public Propagator {
 public:
  // For one side of the kernel's disjunctions of either kind, once all are added.
  Unary(Kernel& kernel, const Side& side, const Side& opposite, Ground ground = kWindows);

  bool propagate() override;
  bool redundant() const override { return true; }

 protected:
  // Tasks that cannot start before `start`, and take `work` together. Its members are in members_.
  struct Block {
    Time start;
    Time work;
  };

  template <class Member, class Enough>
  Block gather(Member member, Enough enough);
  bool raise_start(int task);
  bool refute_overload(int last);
  // These three: about the tasks in members_, which take `work` together.
  bool raise_past(int task, Time start, Time work);
  bool refute(Block block, Time limit);
  bool put_last(int late, Block block, Time limit);
  bool find_edge(int last);
  Time reachable(int task, Time start) const;
  bool present(int task) const { return !side_.optional() || contains(kernel_.cells, side_.present_row, task); }
  void cite_presence(int task);
  void cite_window(int task, Time start, Time end);

  Kernel& kernel_;
  Ground ground_;
  const Side& side_;
  const Side& opposite_;
  UnaryScan scan_;
  Stack<int> members_;
};

}  // namespace shopsat
