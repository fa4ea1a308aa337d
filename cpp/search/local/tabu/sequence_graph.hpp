// A job shop with a machine for each operation and an order on every machine, and the longest paths through it.
//
// The pools are kept by fixed links, along which the schedule that it was given hands their units on.
#pragma once

#include <span>

#include "search/local/tabu/links.hpp"

namespace shopsat {

// Takes `first` to just behind `last`, or `last` to just before `first`. Both are on one machine, in this order.
struct Move {
  int first;
  int last;
  bool forward;
};

// Takes an operation to another machine, between two neighbours there.
struct Transfer {
  int choice;
  int before;
  int after;
};

class SequenceGraph {
 public:
  struct Node {
    int job_before;  // these four are outside() where there is none
    int job_after;
    int machine_before;
    int machine_after;
    Time duration;
    Time lag_before;  // from the start of the schedule, a release
    Time lag_after;
    Time setup_before;
    Time end;   // the earliest
    Time tail;  // from its start to the end of the schedule
    int position;
    bool marked;
    bool branches;  // whether it has more links than one in and one out
  };

  // For the shops that PathRelinking supports.
  explicit SequenceGraph(const Shop& shop);

  // As for links_of. It holds from the next assignment on.
  void aim_at(Time target);
  // Takes the choices of `keys`, and orders the machines as its starts do. Those must not fall along a precedence.
  void assign(const Schedule& keys);
  Schedule schedule() const;

  Time makespan() const { return makespan_; }
  const Node& operator[](int op) const { return nodes_[op]; }
  int outside() const { return shop_.size(); }
  int choice(int op) const { return choices_[op]; }
  const std::vector<Link>& last_links() const { return last_links_; }
  // The operations of a machine in order. Only in a shop with choices.
  std::span<const int> sequence(int machine) const { return sequences_[machine]; }

  // The link into `op` that holds it up longest.
  Link latest_link(int op) const;

  // When its links let `op` start, and the least time from its end to the end of the schedule along them.
  Time ready(int op) const {
    const Node& node = nodes_[op];
    Time time = nodes_[node.job_before].end + node.lag_before;
    if (node.branches) [[unlikely]]
      for (const Link& link : more_into_[op]) time = std::max(time, nodes_[link.before].end + link.lag);
    return time;
  }

  Time rest(int op) const {
    const Node& node = nodes_[op];
    Time time = nodes_[node.job_after].tail + node.lag_after;
    if (node.branches) [[unlikely]]
      for (const Link& link : more_out_of_[op]) time = std::max(time, nodes_[link.after].tail + link.lag);
    return time;
  }

  // Sufficient conditions, after Balas and Vazacopoulos, for a change to close no cycle.
  bool feasible(const Move& move) const;
  bool feasible(const Transfer& transfer) const;
  // The longest path through `segment`, were the move to leave its operations in that order.
  Sum estimate(const Move& move, std::span<const int> segment);
  // The longest path through the operation in its new place.
  Sum estimate(const Transfer& transfer, Time ready, Time rest) const {
    const Sum head = nodes_[transfer.before].end + setup(choices_[transfer.before], transfer.choice);
    const Sum tail = nodes_[transfer.after].tail + setup(transfer.choice, choices_[transfer.after]);
    return std::max<Sum>(head, ready) + shop_.choices[transfer.choice].duration + std::max<Sum>(tail, rest);
  }

  // They return how many nodes they visited.
  int apply(const Move& move);
  int apply(const Transfer& transfer);

  // Between two choices. The outside has kNone.
  Time setup(int before, int after) const { return after == kNone ? 0 : shop_.setup(before, after); }

 private:
  template <class Test>
  bool all_before(int op, Test test) const;
  template <class Test>
  bool all_after(int op, Test test) const;
  bool may_lead(int from, int to) const;
  void connect(const std::vector<Link>& links);
  void link(int before, int after);
  void relocate(int op, int choice, int before, int after);
  void reorder(int first, int last);
  void update_paths(int from, int to);

  const Shop& shop_;
  std::vector<Link> fixed_links_;
  std::vector<Node> nodes_;   // by operation, and one outside whose times are all 0
  std::vector<int> choices_;  // by the same
  Lists<Link> more_into_;
  Lists<Link> more_out_of_;
  std::vector<Link> last_links_;  // to the end of the schedule
  std::vector<std::vector<int>> sequences_;
  std::vector<int> order_;  // topological
  std::vector<int> moved_;
  Times heads_;
  Time makespan_ = 0;
};

}  // namespace shopsat
