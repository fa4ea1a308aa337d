#include "kernel/disjunctions.hpp"

#include <algorithm>
#include <bit>

#include "support/lanes.hpp"

namespace shopsat {

namespace {

struct Affected {
  uint32_t late;        // the tasks that could start before the end
  uint32_t impossible;  // those that must
};

// Compares end + idle with the earliest and latest starts of up to 32 tasks.
inline Affected compare(Time end, const Time* idle, const Time* earliest, const Time* mirrored, const Time* duration,
                        int tasks) {
  Affected affected{0, 0};
  for (int first = 0; first < tasks; first += kQuad) {
    const Quad ready = end + quad_at(idle + first);
    affected.late |= bits_of(ready > quad_at(earliest + first)) << first;
    affected.impossible |= bits_of(ready > -quad_at(mirrored + first) - quad_at(duration + first)) << first;
  }
  return affected;
}

// The bits of a word whose first `tasks` are tasks, without the one at `own`, which may lie outside the word.
uint32_t others(int tasks, int own) {
  const uint32_t all = ~0U >> (kWordBits - std::min(tasks, kWordBits));
  return static_cast<unsigned>(own) < kWordBits ? all & ~(1U << own) : all;
}

}  // namespace

int Disjunctions::add(const std::vector<Task>& tasks, const std::vector<Literal>& precedes,
                      const std::vector<Time>& idle) {
  const int size = count(tasks);
  add_side(tasks, !idle.empty());
  add_side(mirrors(tasks), !idle.empty());
  const int index = sides() - 2;
  Side& forward = sides_[index];
  Side& backward = sides_[index + 1];
  forward.opposite_start = backward.first_start;
  forward.opposite_row = backward.first_row;
  backward.opposite_start = forward.first_start;
  backward.opposite_row = forward.first_row;
  pairs_.resize(trail_.views());
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size; ++b) {
      if (a == b) continue;
      const Literal literal = precedes[a * size + b];
      forward.precedes[a * size + b] = backward.precedes[b * size + a] = literal.view;
      if (!idle.empty())
        forward.idle[a * forward.stride + b] = backward.idle[b * forward.stride + a] = idle[a * size + b];
      if (literal == kTrue) record_order(forward, a, b);
      if (literal != kTrue && literal != kFalse) {
        pairs_[literal.view] = {index, static_cast<uint16_t>(a), static_cast<uint16_t>(b)};
      }
    }
  }
  return index;
}

void Disjunctions::add_side(const std::vector<Task>& tasks, bool with_idle) {
  Side side{};
  side.size = count(tasks);
  side.words = (side.size + kWordBits - 1) / kWordBits;
  side.stride = (side.size + kLanes - 1) / kLanes * kLanes;
  side.first_start = cells_.allocate(side.stride, 0);
  side.first_row = cells_.allocate(side.size * side.words, 0);
  side.idle_stride = with_idle ? side.stride : 0;
  side.idle.resize(with_idle ? side.size * side.stride : side.stride);
  side.precedes.resize(side.size * side.size, kFalse.view);
  for (const Task& task : tasks) {
    const int slot = count(side.start);
    cells_.set(side.first_start + slot, trail_.low(task.start));
    side.start.push_back(task.start);
    side.duration.push_back(task.duration);
  }
  side.duration.resize(side.stride);
  sides_.push_back(std::move(side));
}

void Disjunctions::seal(int integer_views) {
  seats_.resize(integer_views);
  for (const Side& side : sides_) {
    for (int slot = 0; slot < side.size; ++slot) {
      Seats& seats = seats_[side.start[slot].view];
      assert(seats[1].side == nullptr);
      seats[seats[0].side != nullptr] = {&side,
                                         &side.idle[slot * side.idle_stride],
                                         side.duration.data(),
                                         slot,
                                         side.start[slot].offset,
                                         side.duration[slot],
                                         side.stride,
                                         side.first_start,
                                         side.opposite_start,
                                         side.first_row + slot * side.words,
                                         side.opposite_row + slot * side.words,
                                         others(side.size, slot)};
    }
  }
}

[[gnu::always_inline]] inline void Disjunctions::record_order(const Side& side, int a, int b) {
  const auto add = [&](int row, unsigned member) __attribute__((always_inline)) {
    const int cell = row + static_cast<int>(member / kWordBits);
    cells_.set(cell, cells_[cell] | static_cast<int32_t>(1U << member % kWordBits));
  };
  add(side.first_row + a * side.words, b);
  add(side.opposite_row + b * side.words, a);
}

[[gnu::always_inline]] inline bool Disjunctions::push(const Side& side, int a, int b, Time start) {
  const Time bound = start + side.gap(a, b);
  if (bound <= trail_.low(side.start[b])) return true;
  if (!precedences_.push(side.arc(a, b), bound - side.start[b].offset)) return false;
  cells_.set(side.first_start + b, bound);
  return true;
}

[[gnu::always_inline]] inline bool Disjunctions::order(const Side& side, const Side& opposite, int a, int b) {
  record_order(side, a, b);
  return push(side, a, b, trail_.low(side.start[a])) && push(opposite, b, a, trail_.low(opposite.start[b]));
}

bool Disjunctions::activate(View when) {
  if (when >= count(pairs_) || pairs_[when].side < 0) return true;
  const Pair pair = pairs_[when];
  return order(sides_[pair.side], sides_[pair.side + 1], pair.a, pair.b);
}

// The copies of the other tasks' bounds may lag behind. Those tasks are then on the agenda, and will do the rest.
// `kTasks` is the number of tasks, rounded up to whole vectors, where that is known when compiling.
template <int kTasks>
[[gnu::always_inline]] inline bool Disjunctions::propagate(const Seat& seat, View view) {
  const Side& side = *seat.side;
  const int a = seat.slot;
  const Time start = trail_.low(view) + seat.offset;
  for (int word = 0, first = 0; first < (kTasks ? kTasks : seat.stride); ++word, first += kWordBits) {
    const Affected affected = compare(start + seat.duration, seat.idle + first, cells_.from(seat.first_start + first),
                                      cells_.from(seat.opposite_start + first), seat.durations + first,
                                      kTasks ? kTasks : std::min(kWordBits, seat.stride - first));
    const auto after = static_cast<uint32_t>(cells_[seat.after + word]);
    const auto before = static_cast<uint32_t>(cells_[seat.before + word]);
    uint32_t late = affected.late & after;
    uint32_t blocked =
        affected.impossible & ~(after | before) & (kTasks ? seat.others : others(side.size - first, a - first));
    if ((late | blocked) == 0) continue;
    for (; late != 0; late &= late - 1) {
      if (!push(side, a, first + std::countr_zero(late), start)) return false;
    }
    for (; blocked != 0; blocked &= blocked - 1) {
      const int b = first + std::countr_zero(blocked);
      if (!precedences_.block(side.arc(a, b)) || !order(side, sides_[(&side - sides_.data()) ^ 1], b, a)) return false;
    }
  }
  // Last, because a vector load that overlaps a fresh store has to wait for it.
  cells_.set(seat.first_start + a, trail_.low(view) + seat.offset);
  return true;
}

bool Disjunctions::propagate(View view) {
  for (const Seat& seat : seats_[view]) {
    if (seat.side == nullptr) break;
    const bool consistent = seat.stride == kLanes       ? propagate<kLanes>(seat, view)
                            : seat.stride == 2 * kLanes ? propagate<2 * kLanes>(seat, view)
                                                        : propagate<0>(seat, view);
    if (!consistent) return false;
  }
  return true;
}

}  // namespace shopsat
