#include "kernel/disjunctions.hpp"

#include <algorithm>
#include <bit>

namespace shopsat {

int Disjunctions::add(const std::vector<Task>& tasks, const std::vector<Literal>& precedes,
                      const std::vector<Time>& idle) {
  const int size = count(tasks);
  const int index = sides();
  std::ranges::move(make_sides(trail_, cells_, tasks, mirrors(tasks), precedes, idle), std::back_inserter(sides_));
  pairs_.resize(trail_.views());
  for (int place = 0; place < size * size; ++place) {
    if (precedes[place] == kTrue || precedes[place] == kFalse) continue;
    pairs_[precedes[place].view] = {index, static_cast<uint16_t>(place / size), static_cast<uint16_t>(place % size)};
  }
  return index;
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

[[gnu::always_inline]] inline bool Disjunctions::push(const Side& side, int a, int b, Time start) {
  const Time bound = start + side.gap(a, b);
  if (bound <= trail_.low(side.start[b])) return true;
  if (!precedences_.push(side.arc(a, b), bound - side.start[b].offset)) return false;
  cells_.set(side.first_start + b, bound);
  return true;
}

[[gnu::always_inline]] inline bool Disjunctions::order(const Side& side, const Side& opposite, int a, int b) {
  record_order(cells_, side, a, b);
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
