// A job shop with an order on every machine, and the longest paths through it.
//
// Operations of duration 0 are no nodes: their lags are folded into those of their neighbours.
#pragma once

#include <span>

#include "model/shop.hpp"

namespace shopsat {

// Takes `first` to just behind `last`, or `last` to just before `first`. Both are on one machine, in this order.
struct Move {
  int first;
  int last;
  bool forward;
};

class SequenceGraph {
 public:
  struct Node {
    int job_before;  // these four are outside() where there is none
    int job_after;
    int machine_before;
    int machine_after;
    Time duration;
    Time lag_before;  // for a job's first node, its release
    Time lag_after;
    Time setup_before;
    Time end;   // the earliest
    Time tail;  // from its start to the end of the schedule
    int position;
    bool marked;
  };

  // For the shops that PathRelinking supports.
  explicit SequenceGraph(const Shop& shop);

  // Orders the machines as `keys` do, which must rise along each job.
  void assign(const Schedule& keys);
  Schedule schedule() const;
  Time makespan() const { return makespan_; }

  const Node& operator[](int op) const { return nodes_[op]; }
  int outside() const { return shop_.size(); }
  const std::vector<int>& job_ends() const { return job_ends_; }

  // A sufficient condition, after Balas and Vazacopoulos, for the move to close no cycle.
  bool feasible(const Move& move) const;
  // The longest path through `segment`, were the move to leave its operations in that order.
  Time estimate(const Move& move, std::span<const int> segment);
  // Returns how many nodes it visited.
  int apply(const Move& move);

 private:
  Time setup(int before, int after) const {
    return after == outside() ? 0 : shop_.setup(before == outside() ? kNone : before, after);
  }
  void link(int before, int after);
  void reorder(int first, int last);
  void update_paths(int from, int to);

  const Shop& shop_;
  std::vector<Node> nodes_;  // by operation, and one outside whose times are all 0
  std::vector<int> order_;   // topological
  std::vector<int> job_ends_;
  std::vector<int> moved_;
  std::vector<Time> heads_;
  Time makespan_ = 0;
};

}  // namespace shopsat
