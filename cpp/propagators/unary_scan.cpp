#include "propagators/unary_scan.hpp"

#include <limits>
#include <numeric>

#include "support/lanes.hpp"

namespace shopsat {

namespace {

// Far enough below any time that all durations together do not reach one.
constexpr Time kNever = std::numeric_limits<Time>::min();

constexpr Time kEndless = std::numeric_limits<Time>::max();

// Up to this size, counting each task's rank in vectors beats sorting, which mispredicts.
constexpr int kMostRanked = 32;

[[gnu::always_inline]] inline void rank(const Side& side, UnaryScan& scan) {
  for (int first = 0; first < side.size; first += kLanes) {
    const Lanes own = lanes_at(&scan.earliest_start[first]);
    const Lanes task = Lanes{0, 1, 2, 3, 4, 5, 6, 7} + first;
    Lanes ranks = {};
    for (int other = 0; other < side.size; ++other) ranks -= own - (task > other) > scan.earliest_start[other];
    lanes_at(&scan.ready[first]) = ranks;
  }
  for (int task = 0; task < side.size; ++task) scan.order[scan.ready[task]] = task;
}

// An absent task's own lane gets a window that no rule applies to.
void select_optional(const Side& side, const Reversible& cells, UnaryScan& scan) {
  resort(scan.all, scan.earliest_start.data());
  scan.order.clear();
  scan.sure.clear();
  for (int task : scan.all) {
    if (contains(cells, side.absent_row, task)) {
      scan.earliest_start[task] = kEndless;
      scan.latest_end[task] = kNever;
      continue;
    }
    const bool present = contains(cells, side.present_row, task);
    scan.order.push_back(task);
    if (present) scan.sure.push_back(task);
    scan.member_end[task] = present ? scan.latest_end[task] : kEndless;
  }
}

SHOPSAT_VECTORISED bool scan_lanes(const Side& side, const Reversible& cells, UnaryScan& scan) {
  const Lanes zero = {};
  for (int first = 0; first < side.size; first += kLanes) {
    const auto used = Lanes{0, 1, 2, 3, 4, 5, 6, 7} < side.size - first;
    lanes_at(&scan.earliest_start[first]) = lanes_at(cells.from(side.first_start + first));
    lanes_at(&scan.latest_end[first]) = used ? -lanes_at(cells.from(side.opposite_start + first)) : zero + kNever;
  }
  if (side.optional()) {
    select_optional(side, cells, scan);
  } else {
    side.size <= kMostRanked ? rank(side, scan) : resort(scan.order, scan.earliest_start.data());
  }
  const std::span<const int> sure = side.optional() ? scan.sure : scan.order;

  const Time* const earliest_start = scan.earliest_start.data();
  const Time* const latest_end = side.optional() ? scan.member_end.data() : scan.latest_end.data();
  const Time* const duration = side.duration.data();
  Lanes applies = zero;
  for (int first = 0; first < side.size; first += kLanes) {
    const Lanes limit = lanes_at(&scan.latest_end[first]);
    const Lanes lane_bits = Lanes{1, 2, 4, 8, 16, 32, 64, 128} << first % kWordBits;
    const int32_t* const successors = cells.from(side.first_row + first / kWordBits);
    Lanes before = zero + kNever;
    Lanes all = before;
    for (int task : sure) {
      const Lanes start = zero + earliest_start[task];
      const Lanes length = zero + duration[task];
      before = (successors[task * side.words] & lane_bits) == 0 ? before : (before > start ? before : start) + length;
      all = latest_end[task] > limit ? all : (all > start ? all : start) + length;
    }
    Lanes some = zero + kNever;
    Lanes extended = some;
    for (int task : scan.order) {
      const Lanes start = zero + earliest_start[task];
      const Lanes length = zero + duration[task];
      const Lanes outside = latest_end[task] > limit;
      const Lanes end = (some > start ? some : start) + length;
      const Lanes candidate = all > start ? end : zero + kNever;
      extended = outside ? (extended > candidate ? extended : candidate) : extended + length;
      some = outside ? some : end;
    }
    lanes_at(&scan.ready[first]) = before;
    lanes_at(&scan.completion[first]) = all;
    lanes_at(&scan.with_one[first]) = extended;
    applies |= (before > lanes_at(earliest_start + first)) | (all > limit) | (extended > limit);
  }
  return any(applies);
}

}  // namespace

UnaryScan::UnaryScan(const Side& side) : order(side.size) {
  std::iota(order.begin(), order.end(), 0);
  for (auto* values : {&earliest_start, &latest_end, &ready, &completion, &with_one}) values->resize(side.stride);
  if (!side.optional()) return;
  all = order;
  member_end.resize(side.size);
}

bool UnaryScan::run(const Side& side, const Reversible& cells) { return scan_lanes(side, cells, *this); }

}  // namespace shopsat
