#include "propagators/distances.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace shopsat {

namespace {
constexpr Time kNoPath = -1'100'000'000;  // shorter than any path that matters
}

Distances::Distances(Kernel& kernel, const std::vector<View>& nodes, const std::vector<Arc>& arcs)
    : kernel_(kernel),
      size_(count(nodes)),
      first_(size_ * size_ + 1),
      edge_of_(kernel.trail.views(), -1),
      distances_(kernel.cells.allocate(size_ * size_, kNoPath)),
      last_edges_(kernel.cells.allocate(size_ * size_, -1)),
      cursor_(kernel.cells.allocate(1, 0)) {
  const auto place = [&](View view) { return static_cast<int>(std::ranges::find(nodes, view) - nodes.begin()); };
  for (const Arc& arc : arcs) edges_.push_back({place(arc.from), place(arc.to), arc.gap, boolean_literal(arc.when)});
  std::ranges::sort(edges_, {},
                    [](const Edge& edge) { return std::tuple(edge.from, edge.to, -edge.gap, edge.when.view); });
  for (int index = 0; index < count(edges_); ++index) {
    ++first_[edges_[index].from * size_ + edges_[index].to + 1];
    edge_of_[edges_[index].when.view] = index;
    kernel.subscribe(edges_[index].when.view);
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (int node = 0; node < size_; ++node) {
    kernel.cells.set(distances_ + node * size_ + node, 0);
    kernel.subscribe_to_both(nodes[node]);  // a Boolean that a bound blocks wakes nobody by itself
  }
}

bool Distances::propagate() {
  const Trail& trail = kernel_.trail;
  const int first = kernel_.cells[cursor_];
  const int end = trail.size();
  for (int event = first; event < end; ++event) {
    const View view = trail[event].view;
    if (view < count(edge_of_) && edge_of_[view] >= 0 && !insert(edge_of_[view])) return false;
  }
  if (trail.level() > 0 && end > first) kernel_.cells.set(cursor_, end);  // the root's events are dropped
  return true;
}

bool Distances::insert(int index) {
  const Edge& edge = edges_[index];
  if (distance(edge.from, edge.to) >= edge.gap) return true;
  if (Sum slack = distance(edge.to, edge.from) + edge.gap - 1; slack >= 0) {
    kernel_.stored.begin();
    cite_path(edge.to, edge.from, slack);
    return kernel_.trail.set(~edge.when, kernel_.stored.finish(kCycle));
  }
  sources_.clear();
  targets_.clear();
  for (int node = 0; node < size_; ++node) {
    const Sum into = distance(node, edge.from);
    const Sum out_of = distance(edge.to, node);
    if (into > kNoPath && into + edge.gap > distance(node, edge.to)) sources_.push_back(node);
    if (out_of > kNoPath && edge.gap + out_of > distance(edge.from, node)) targets_.push_back(node);
  }
  for (int from : sources_) {
    for (int to : targets_) {
      const Sum length = distance(from, edge.from) + edge.gap + distance(edge.to, to);
      if (length <= distance(from, to)) continue;
      kernel_.cells.set(distances_ + from * size_ + to, static_cast<Time>(length));
      kernel_.cells.set(last_edges_ + from * size_ + to, index);
      if (!block_returns(from, to)) return false;
    }
  }
  return true;
}

// Rules out the shortest edge back that is too long. The clauses between a pair's Booleans do the rest.
bool Distances::block_returns(int from, int to) {
  const Sum length = distance(from, to);
  const std::span back(edges_.begin() + first_[to * size_ + from], edges_.begin() + first_[to * size_ + from + 1]);
  const auto fits = std::ranges::partition_point(back, [&](const Edge& edge) { return length + edge.gap > 0; });
  if (fits == back.begin() || kernel_.trail.fails(fits[-1].when)) return true;
  Sum slack = length + fits[-1].gap - 1;
  kernel_.stored.begin();
  cite_path(from, to, slack);
  return kernel_.trail.set(~fits[-1].when, kernel_.stored.finish(kCycle));
}

// It spends the slack on shorter edges between the same nodes, which have held for longer.
void Distances::cite_path(int from, int to, Sum& slack) {
  if (from == to) return;
  const int index = kernel_.cells[last_edges_ + from * size_ + to];
  const Edge& edge = edges_[index];
  int cited = index;
  for (const int end = first_[edge.from * size_ + edge.to + 1]; cited + 1 < end; ++cited) {
    if (edge.gap - edges_[cited + 1].gap > slack || !kernel_.trail.holds(edges_[cited + 1].when)) break;
  }
  slack -= edge.gap - edges_[cited].gap;
  kernel_.stored.add(edges_[cited].when);
  cite_path(from, edge.from, slack);
  cite_path(edge.to, to, slack);
}

}  // namespace shopsat
