#include "kernel/disjunctions.hpp"

#include <algorithm>
#include <bit>

#include "model/lanes.hpp"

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
    seats_.add(task.start.view, {sides(), slot});
    cells_.set(side.first_start + slot, trail_.low(task.start));
    side.start.push_back(task.start);
    side.duration.push_back(task.duration);
  }
  side.duration.resize(side.stride);
  sides_.push_back(std::move(side));
}

void Disjunctions::seal(int integer_views) { seats_.seal(integer_views); }

inline void Disjunctions::record_order(const Side& side, int a, int b) {
  const auto add = [&](int row, unsigned member) {
    const int cell = row + static_cast<int>(member / kWordBits);
    cells_.set(cell, cells_[cell] | static_cast<int32_t>(1U << member % kWordBits));
  };
  add(side.first_row + a * side.words, b);
  add(side.opposite_row + b * side.words, a);
}

[[gnu::always_inline]] inline bool Disjunctions::push(const Side& side, int a, int b) {
  const Time bound = trail_.low(side.start[a]) + side.gap(a, b);
  if (bound <= trail_.low(side.start[b])) return true;
  if (!precedences_.push(side.arc(a, b), bound - side.start[b].offset)) return false;
  cells_.set(side.first_start + b, bound);
  return true;
}

[[gnu::always_inline]] inline bool Disjunctions::order(const Side& side, const Side& opposite, int a, int b) {
  record_order(side, a, b);
  return push(side, a, b) && push(opposite, b, a);
}

bool Disjunctions::activate(View when) {
  if (when >= count(pairs_) || pairs_[when].side < 0) return true;
  const Pair pair = pairs_[when];
  return order(sides_[pair.side], sides_[pair.side + 1], pair.a, pair.b);
}

bool Disjunctions::propagate(View view) {
  for (Seat seat : seats_[view]) {
    if (!propagate(seat)) return false;
  }
  return true;
}

// The copies of the other tasks' bounds may lag behind. Those tasks are then on the agenda, and will do the rest.
inline bool Disjunctions::propagate(Seat seat) {
  const Side& side = sides_[seat.side];
  const int a = seat.slot;
  const Time start = trail_.low(side.start[a]);
  cells_.set(side.first_start + a, start);
  for (int word = 0, first = 0; word < side.words; ++word, first += kWordBits) {
    const int tasks = std::min(kWordBits, side.size - first);
    const Affected affected = compare(start + side.duration[a], &side.idle[a * side.idle_stride + first],
                                      cells_.from(side.first_start + first), cells_.from(side.opposite_start + first),
                                      &side.duration[first], tasks);
    const auto after = static_cast<uint32_t>(cells_[side.first_row + a * side.words + word]);
    const auto before = static_cast<uint32_t>(cells_[side.opposite_row + a * side.words + word]);
    const uint32_t self = static_cast<unsigned>(a - first) < kWordBits ? 1U << (a - first) : 0;
    const uint32_t open = ~(after | before | self) & ~0U >> (kWordBits - tasks);
    for (uint32_t late = affected.late & after; late != 0; late &= late - 1) {
      if (!push(side, a, first + std::countr_zero(late))) return false;
    }
    for (uint32_t blocked = affected.impossible & open; blocked != 0; blocked &= blocked - 1) {
      const int b = first + std::countr_zero(blocked);
      if (!precedences_.block(side.arc(a, b)) || !order(side, sides_[seat.side ^ 1], b, a)) return false;
    }
  }
  return true;
}

}  // namespace shopsat
