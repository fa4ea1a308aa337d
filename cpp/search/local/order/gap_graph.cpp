#include "search/local/order/gap_graph.hpp"

namespace shopsat::order {
namespace {

[[gnu::always_inline]] inline void raise_lanes(int size, Time* times, const Time* paths, Time time) {
  for (int first = 0; first < size; first += kLanes) {
    const Lanes reached = lanes_at(paths + first) + time, known = lanes_at(times + first);
    lanes_at(times + first) = reached > known ? reached : known;
  }
}

SHOPSAT_VECTORISED void raise_row(int size, Time* times, const Time* paths, Time time) {
  raise_lanes(size, times, paths, time);
}

SHOPSAT_VECTORISED void close_paths(std::span<const int> jobs, int stride, Time* paths) {
  for (int via : jobs) {
    for (int from : jobs) raise_lanes(stride, paths + from * stride, paths + via * stride, paths[from * stride + via]);
  }
}

}  // namespace

void GapGraph::find_paths(std::span<const int> jobs) {
  const int stride = stride_;
  from_ = arcs_;
  close_paths(jobs, stride, from_.data());
  for (int from : jobs) {
    for (int to : jobs) to_[to * stride + from] = from_[from * stride + to];
  }
}

void GapGraph::raise(Time* times, const Time* paths, Time time) const { raise_row(stride_, times, paths, time); }

}  // namespace shopsat::order
