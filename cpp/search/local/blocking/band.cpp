#include "search/local/blocking/band.hpp"

#include "support/lanes.hpp"

namespace shopsat::blocking {
namespace {

// These two take whole lanes, up to the one that has the place `last`.
[[gnu::always_inline]] inline void fill_row(Time* row, int last, Time value) {
  for (int place = 0; place <= last; place += kLanes) lanes_at(row + place) = Lanes{} + value;
}

[[gnu::always_inline]] inline void extend_paths(Time* row, const Time* from, int last, Time length) {
  for (int place = 0; place <= last; place += kLanes) {
    const Lanes known = lanes_at(row + place);
    const Lanes found = lanes_at(from + place) + length;
    lanes_at(row + place) = known > found ? known : found;
  }
}

SHOPSAT_VECTORISED void measure_rows(const EventGraph& graph, int first, int end, Time* rows, int stride, Time none) {
  for (int to = 0; to < end - first; ++to) {
    Time* row = rows + to * stride;
    fill_row(row, to, none);
    for (const auto [from, length] : graph.arcs_into(first + to)) {
      if (from >= first) extend_paths(row, rows + (from - first) * stride, from - first, length);
    }
    row[to] = 0;
  }
}

}  // namespace

Band::Band(int width) : width_(width), stride_((width / kLanes + 1) * kLanes), rows_(width * stride_) {}

int64_t Band::measure(const EventGraph& graph, int middle) {
  first_ = std::max(std::min(middle - width_ / 2, graph.events() - width_), 0);
  end_ = std::min(first_ + width_, graph.events());
  measure_rows(graph, first_, end_, rows_.data(), stride_, kNoPath);
  return int64_t{end_ - first_} * (end_ - first_) / 2;
}

}  // namespace shopsat::blocking
