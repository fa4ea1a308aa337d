#include "search/local/sequence_graph.hpp"

#include <algorithm>

#include "model/fit.hpp"

namespace shopsat {

SequenceGraph::SequenceGraph(const Shop& shop) : shop_(shop), nodes_(shop.size() + 1) {
  for (const Job& job : shop.jobs) {
    int previous = outside();
    Time lag = job.release;
    for (int op = job.first; op < job.end; ++op) {
      for (const Precedence& arc : shop.into(op)) lag += arc.min_lag;
      if (shop.duration(op) == 0) continue;
      nodes_[op].job_before = previous;
      nodes_[op].job_after = outside();
      nodes_[op].duration = shop.duration(op);
      nodes_[op].lag_before = nodes_[previous].lag_after = lag;
      nodes_[previous].job_after = op;
      previous = op;
      lag = 0;
    }
    nodes_[previous].lag_after = lag;
    if (previous != outside()) job_ends_.push_back(previous);
  }
}

void SequenceGraph::assign(const Schedule& keys) {
  order_ = in_time_order(shop_, keys.start);
  std::erase_if(order_, [&](int op) { return shop_.duration(op) == 0; });
  std::vector<int> last(shop_.machines.size(), outside());
  for (int position = 0; position < count(order_); ++position) {
    const int op = order_[position];
    nodes_[op].position = position;
    nodes_[op].machine_after = outside();
    link(last[shop_.ops[op].machine], op);
    last[shop_.ops[op].machine] = op;
  }
  update_paths(0, count(order_) - 1);
}

Schedule SequenceGraph::schedule() const {
  Schedule made = shop_.schedule(Times(shop_.size()));
  for (int op = 0; op < shop_.size(); ++op) {
    const Node& node = nodes_[op];
    made.start[op] = node.duration == 0 ? static_cast<Time>(ready_time(shop_, made, op)) : node.end - node.duration;
  }
  return made;
}

// A cycle would need a path from the job successor of `first` to `last`, or from `first` to the job predecessor of
// `last`. Such a path shows in the tails, or in the heads.
bool SequenceGraph::feasible(const Move& move) const {
  if (move.forward) {
    const int next = nodes_[move.first].job_after;
    return next != move.last && nodes_[next].tail - nodes_[next].duration < nodes_[move.last].tail;
  }
  const int previous = nodes_[move.last].job_before;
  return previous != move.first && nodes_[previous].end - nodes_[previous].duration < nodes_[move.first].end;
}

Time SequenceGraph::estimate(const Move& move, std::span<const int> segment) {
  heads_.resize(segment.size());
  int neighbour = nodes_[move.first].machine_before;
  Sum time = nodes_[neighbour].end;
  for (size_t place = 0; place < segment.size(); neighbour = segment[place++]) {
    const Node& node = nodes_[segment[place]];
    time = std::max<Sum>(time + setup(neighbour, segment[place]), nodes_[node.job_before].end + node.lag_before);
    heads_[place] = static_cast<Time>(std::min<Sum>(time, shop_.horizon));
    time += node.duration;
  }
  neighbour = nodes_[move.last].machine_after;
  time = nodes_[neighbour].tail;
  Sum longest = 0;
  for (size_t place = segment.size(); place-- > 0; neighbour = segment[place]) {
    const Node& node = nodes_[segment[place]];
    time = node.duration +
           std::max<Sum>(time + setup(segment[place], neighbour), nodes_[node.job_after].tail + node.lag_after);
    longest = std::max(longest, heads_[place] + time);
  }
  return static_cast<Time>(std::min<Sum>(longest, shop_.horizon));
}

int SequenceGraph::apply(const Move& move) {
  const int moved = move.forward ? move.first : move.last;
  const int before = move.forward ? move.last : nodes_[move.first].machine_before;
  const int after = move.forward ? nodes_[move.last].machine_after : move.first;
  link(nodes_[moved].machine_before, nodes_[moved].machine_after);
  link(before, moved);
  link(moved, after);
  const int from = nodes_[move.first].position;
  const int to = nodes_[move.last].position;
  reorder(from, to);
  update_paths(from, to);
  return count(order_) + 2 * (to - from);
}

void SequenceGraph::link(int before, int after) {
  nodes_[before].machine_after = after;
  nodes_[after].machine_before = before;
  nodes_[after].setup_before = setup(before, after);
}

// The node at `first` now follows the one at `last`. It and all that it leads to move behind the rest of the stretch.
void SequenceGraph::reorder(int first, int last) {
  moved_.clear();
  int free = first;
  for (int position = first; position <= last; ++position) {
    const int op = order_[position];
    Node& node = nodes_[op];
    node.marked = position == first || nodes_[node.job_before].marked || nodes_[node.machine_before].marked;
    if (node.marked) {
      moved_.push_back(op);
    } else {
      order_[node.position = free++] = op;
    }
  }
  for (int op : moved_) {
    nodes_[op].marked = false;
    order_[nodes_[op].position = free++] = op;
  }
}

// Only the ends from position `from` on, and the tails up to position `to`, can have changed.
void SequenceGraph::update_paths(int from, int to) {
  Node* const nodes = nodes_.data();
  for (int op : std::span(order_).subspan(from)) {
    Node& node = nodes[op];
    node.end = node.duration + std::max(nodes[node.job_before].end + node.lag_before,
                                        nodes[node.machine_before].end + node.setup_before);
  }
  for (int position = to; position >= 0; --position) {
    Node& node = nodes[order_[position]];
    const Node& next = nodes[node.machine_after];
    node.tail = node.duration + std::max(nodes[node.job_after].tail + node.lag_after, next.tail + next.setup_before);
  }
  makespan_ = 0;
  for (int op : job_ends_) makespan_ = std::max(makespan_, nodes[op].end + nodes[op].lag_after);
}

}  // namespace shopsat
