#include "search/local/tabu/sequence_graph.hpp"

#include <algorithm>
#include <utility>

#include "model/fit.hpp"
#include "search/local/tabu/hand_overs.hpp"

namespace shopsat {

SequenceGraph::SequenceGraph(const Shop& shop)
    : shop_(shop), nodes_(shop.size() + 1), sequences_(shop.has(Feature::choices) ? shop.machines.size() : 0) {
  aim_at(0);
}

void SequenceGraph::aim_at(Time target) { connect(fixed_links_ = links_of(shop_, target)); }

// A node's first link each way is in the node itself.
void SequenceGraph::connect(const std::vector<Link>& links) {
  for (Node& node : nodes_) {
    node.job_before = node.job_after = kNone;
    node.branches = false;
  }
  more_into_ = more_out_of_ = {};
  last_links_.clear();
  const auto attach = [&](int op, int Node::* neighbour, Time Node::* lag, int other, const Link& link,
                          Lists<Link>& more) {
    if (op == outside()) return;
    Node& node = nodes_[op];
    node.branches |= node.*neighbour != kNone;
    if (node.*neighbour != kNone) return more.add(op, link);
    node.*neighbour = other;
    node.*lag = link.lag;
  };
  for (const Link& link : links) {
    attach(link.after, &Node::job_before, &Node::lag_before, link.before, link, more_into_);
    attach(link.before, &Node::job_after, &Node::lag_after, link.after, link, more_out_of_);
    if (link.after == outside()) last_links_.push_back(link);
  }
  more_into_.seal(shop_.size());
  more_out_of_.seal(shop_.size());
}

void SequenceGraph::assign(const Schedule& keys) {
  order_ = in_time_order(shop_, keys.start);
  std::erase_if(order_, [&](int op) { return shop_.duration(op) == 0; });
  if (!shop_.pools().empty()) {
    std::vector<Link> links = fixed_links_;
    for (const OperationArc& arc : hand_overs(shop_, keys, order_, shop_.first_pool()))
      links.push_back({arc.from.op, arc.to.op, 0});
    connect(links);
  }
  choices_ = keys.choice;
  choices_.push_back(kNone);
  for (std::vector<int>& sequence : sequences_) sequence.clear();
  std::vector<int> last(shop_.machines.size(), outside());
  for (int position = 0; position < count(order_); ++position) {
    const int op = order_[position];
    const Choice& choice = shop_.chosen(keys, op);
    nodes_[op].position = position;
    nodes_[op].duration = choice.duration;
    nodes_[op].machine_after = outside();
    link(std::exchange(last[choice.machine], op), op);
    if (!sequences_.empty()) sequences_[choice.machine].push_back(op);
  }
  update_paths(0, count(order_) - 1);
}

Schedule SequenceGraph::schedule() const {
  Schedule made = shop_.schedule(Times(shop_.size()));
  for (int op : shop_.order) {
    const Node& node = nodes_[op];
    if (node.duration > 0) made.choice[op] = choices_[op];
    made.start[op] = node.duration == 0 ? static_cast<Time>(ready_time(shop_, made, op)) : node.end - node.duration;
  }
  return made;
}

Link SequenceGraph::latest_link(int op) const {
  Link latest{nodes_[op].job_before, op, nodes_[op].lag_before};
  for (const Link& link : more_into_[op]) {
    if (nodes_[link.before].end + link.lag > nodes_[latest.before].end + latest.lag) latest = link;
  }
  return latest;
}

template <class Test>
inline bool SequenceGraph::all_before(int op, Test test) const {
  return test(nodes_[op].job_before) &&
         (!nodes_[op].branches || std::ranges::all_of(more_into_[op], test, &Link::before));
}

template <class Test>
inline bool SequenceGraph::all_after(int op, Test test) const {
  return test(nodes_[op].job_after) &&
         (!nodes_[op].branches || std::ranges::all_of(more_out_of_[op], test, &Link::after));
}

// A cycle would need a path from a successor of `first` to `last`, or from `first` to a predecessor of `last`. Such a
// path shows in the tails, or in the heads.
bool SequenceGraph::feasible(const Move& move) const {
  if (move.forward) {
    return all_after(move.first, [&](int next) {
      return next != move.last && nodes_[next].tail - nodes_[next].duration < nodes_[move.last].tail;
    });
  }
  return all_before(move.last, [&](int previous) {
    return previous != move.first && nodes_[previous].end - nodes_[previous].duration < nodes_[move.first].end;
  });
}

// False only if there is no path.
inline bool SequenceGraph::may_lead(int from, int to) const {
  if (from == outside() || to == outside()) return false;
  const Node& source = nodes_[from];
  const Node& target = nodes_[to];
  return from == to || (source.position < target.position && source.end <= target.end - target.duration &&
                        source.tail - source.duration >= target.tail);
}

bool SequenceGraph::feasible(const Transfer& transfer) const {
  const int op = shop_.choices[transfer.choice].op;
  return all_after(op, [&](int next) { return !may_lead(next, transfer.before); }) &&
         all_before(op, [&](int previous) { return !may_lead(transfer.after, previous); });
}

Sum SequenceGraph::estimate(const Move& move, std::span<const int> segment) {
  heads_.resize(segment.size());
  int neighbour = nodes_[move.first].machine_before;
  Sum time = nodes_[neighbour].end;
  for (size_t place = 0; place < segment.size(); neighbour = segment[place++]) {
    const Node& node = nodes_[segment[place]];
    time = std::max<Sum>(time + setup(choices_[neighbour], choices_[segment[place]]), ready(segment[place]));
    heads_[place] = static_cast<Time>(std::min<Sum>(time, shop_.horizon));
    time += node.duration;
  }
  neighbour = nodes_[move.last].machine_after;
  time = nodes_[neighbour].tail;
  Sum longest = 0;
  for (size_t place = segment.size(); place-- > 0; neighbour = segment[place]) {
    const Node& node = nodes_[segment[place]];
    time = node.duration +
           std::max<Sum>(time + setup(choices_[segment[place]], choices_[neighbour]), rest(segment[place]));
    longest = std::max(longest, heads_[place] + time);
  }
  return longest;
}

int SequenceGraph::apply(const Move& move) {
  const int moved = move.forward ? move.first : move.last;
  const int before = move.forward ? move.last : nodes_[move.first].machine_before;
  const int after = move.forward ? nodes_[move.last].machine_after : move.first;
  relocate(moved, choices_[moved], before, after);
  const int from = nodes_[move.first].position;
  const int to = nodes_[move.last].position;
  reorder(from, to);
  update_paths(from, to);
  return count(order_) + 2 * (to - from);
}

// At most one of the new neighbours is on the wrong side of it in the topological order.
int SequenceGraph::apply(const Transfer& transfer) {
  const int op = shop_.choices[transfer.choice].op;
  relocate(op, transfer.choice, transfer.before, transfer.after);
  int from = nodes_[op].position;
  int to = from;
  if (transfer.before != outside()) to = std::max(to, nodes_[transfer.before].position);
  if (transfer.after != outside()) from = std::min(from, nodes_[transfer.after].position);
  reorder(from, to);
  update_paths(from, to);
  return count(order_) + 2 * (to - from);
}

void SequenceGraph::relocate(int op, int choice, int before, int after) {
  if (!sequences_.empty()) {
    std::erase(sequences_[shop_.choices[choices_[op]].machine], op);
    std::vector<int>& sequence = sequences_[shop_.choices[choice].machine];
    sequence.insert(std::ranges::find(sequence, after), op);
  }
  choices_[op] = choice;
  nodes_[op].duration = shop_.choices[choice].duration;
  link(nodes_[op].machine_before, nodes_[op].machine_after);
  link(before, op);
  link(op, after);
}

void SequenceGraph::link(int before, int after) {
  nodes_[before].machine_after = after;
  nodes_[after].machine_before = before;
  nodes_[after].setup_before = setup(choices_[before], choices_[after]);
}

// The node at `first` now follows the one at `last`. It and all that it leads to move behind the rest of the stretch.
void SequenceGraph::reorder(int first, int last) {
  moved_.clear();
  int free = first;
  for (int position = first; position <= last; ++position) {
    const int op = order_[position];
    Node& node = nodes_[op];
    node.marked = position == first || nodes_[node.machine_before].marked ||
                  !all_before(op, [&](int previous) { return !nodes_[previous].marked; });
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
    node.end = node.duration + std::max(ready(op), nodes[node.machine_before].end + node.setup_before);
  }
  for (int position = to; position >= 0; --position) {
    Node& node = nodes[order_[position]];
    const Node& next = nodes[node.machine_after];
    node.tail = node.duration + std::max(rest(order_[position]), next.tail + next.setup_before);
  }
  makespan_ = 0;
  for (const Link& last : last_links_) makespan_ = std::max(makespan_, nodes[last.before].end + last.lag);
}

}  // namespace shopsat
