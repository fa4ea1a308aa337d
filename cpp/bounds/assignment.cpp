#include "bounds/assignment.hpp"

#include <numeric>
#include <utility>

namespace shopsat {

Matching::Matching(int size)
    : successor(size, kNone),
      out(size),
      in(size),
      predecessor_(size, kNone),
      distance_(size),
      reached_from_(size),
      order_(size) {}

Sum Matching::solve(const TourCosts& costs) {
  const Sum highest = std::ranges::max(in);
  for (Sum& potential : in) potential = potential - highest < -kForbidden / 2 ? 0 : potential - highest;
  for (int from = 0; from < costs.size; ++from) {
    Sum least = costs(from, 0) - in[0];
    for (int to = 1; to < costs.size; ++to) least = std::min(least, costs(from, to) - in[to]);
    out[from] = least;
    if (const int to = successor[from]; to != kNone && costs(from, to) - in[to] > least)
      successor[from] = predecessor_[to] = kNone;
  }
  for (int from = 0; from < costs.size; ++from) {
    if (successor[from] == kNone) augment(costs, from);
  }
  return std::accumulate(out.begin(), out.end(), std::accumulate(in.begin(), in.end(), Sum{0}));
}

// Dijkstra's shortest path, in reduced costs, to a city that nothing enters yet.
void Matching::augment(const TourCosts& costs, int first) {
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::fill(reached_from_, first);
  for (int to = 0; to < costs.size; ++to) distance_[to] = costs(first, to) - out[first] - in[to];
  int settled = 0;
  for (;; ++settled) {
    const auto rank = [&](int to) { return 2 * distance_[to] + (predecessor_[to] != kNone); };
    std::iter_swap(order_.begin() + settled,
                   std::ranges::min_element(order_.begin() + settled, order_.end(), {}, rank));
    const int from = predecessor_[order_[settled]];
    if (from == kNone) break;
    for (int to : std::span(order_).subspan(settled + 1)) {
      const Sum length = distance_[order_[settled]] + costs(from, to) - out[from] - in[to];
      if (length >= distance_[to]) continue;
      distance_[to] = length;
      reached_from_[to] = from;
    }
  }
  const Sum length = distance_[order_[settled]];
  out[first] += length;
  for (int to : std::span(order_).first(settled)) {
    in[to] -= length - distance_[to];
    out[predecessor_[to]] += length - distance_[to];
  }
  for (int to = order_[settled]; to != kNone;) to = std::exchange(successor[predecessor_[to] = reached_from_[to]], to);
}

}  // namespace shopsat
