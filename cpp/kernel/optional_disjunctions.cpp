#include "kernel/optional_disjunctions.hpp"

#include <bit>
#include <limits>

namespace shopsat {

int OptionalDisjunctions::add(const std::vector<OptionalTask>& tasks, const std::vector<Literal>& precedes,
                              const Times& idle, bool announce) {
  const int index = sides();
  const int size = count(tasks);
  std::vector<Task> forward;
  std::vector<Task> backward;
  for (const OptionalTask& task : tasks) {
    forward.push_back({task.start, task.duration});
    backward.push_back({task.mirror, task.duration});
  }
  const int words = (size + kWordBits - 1) / kWordBits;
  const int rows = cells_.allocate(2 * words, 0);
  for (Side& side : make_sides(trail_, cells_, forward, backward, precedes, idle)) {
    side.present_row = rows;
    side.absent_row = rows + words;
    for (int slot = 0; slot < size; ++slot) {
      side.present.push_back(tasks[slot].present);
      side.never.push_back(tasks[slot].present == kTrue ? std::numeric_limits<Time>::max()
                                                        : trail_.high(side.start[slot]));
      seats_.add(side.start[slot].view, {sides(), slot});
    }
    sides_.push_back(std::move(side));
    announces_.push_back(announce);
  }
  for (int a = 0; a < size; ++a) {
    if (tasks[a].present == kTrue) insert(cells_, rows, a);
    add_meaning(tasks[a].present, index, a, a, Says::present);
    add_meaning(~tasks[a].present, index, a, a, Says::absent);
    for (int b = 0; b < size; ++b) {
      const Literal literal = precedes[a * size + b];
      add_meaning(literal, index, a, b, Says::order);
      if (literal != ~precedes[b * size + a]) add_meaning(~literal, index, a, b, Says::not_order);
    }
  }
  return index;
}

void OptionalDisjunctions::add_meaning(Literal literal, int side, int a, int b, Says says) {
  if (literal == kTrue || literal == kFalse) return;
  meanings_.add(literal.view, {side, static_cast<uint16_t>(a), static_cast<uint16_t>(b), says});
}

void OptionalDisjunctions::seal(int integer_views) {
  seats_.seal(integer_views);
  meanings_.seal(sealed_views_ = trail_.views());
}

// A task that becomes present has its bounds put on the agenda by Alternatives, and so is propagated anew.
bool OptionalDisjunctions::activate(View when) {
  if (when >= sealed_views_) return true;
  for (const auto [side, a, b, says] : meanings_[when]) {
    if (says == Says::order && !order(side, a, b)) return false;
    if (says == Says::not_order && !deny(side, a, b)) return false;
    if (says == Says::present) insert(cells_, sides_[side].present_row, a);
    if (says == Says::absent) insert(cells_, sides_[side].absent_row, a);
  }
  return true;
}

// `a` is present.
[[gnu::always_inline]] inline bool OptionalDisjunctions::push(const Side& side, int a, int b) {
  const auto bound = static_cast<Time>(std::min<Sum>(Sum{trail_.low(side.start[a])} + side.gap(a, b), side.never[b]));
  if (bound <= trail_.low(side.start[b])) return true;
  const Arc arc = side.arc(a, b);
  precedences_.risen.add(arc.to);
  const Reason::Kind kind = side.present[a] == kTrue ? Reason::kArc : Reason::kOptionalArc;
  return trail_.set(at_least(side.start[b], bound), {arc.from, kind, arc.gap, arc.when});
}

inline bool OptionalDisjunctions::order(int index, int a, int b) {
  const Side& side = sides_[index];
  if (trail_.fails(side.present[a]) || trail_.fails(side.present[b])) return true;
  record_order(cells_, side, a, b);
  return (!trail_.holds(side.present[a]) || push(side, a, b)) &&
         (!trail_.holds(side.present[b]) || push(sides_[index ^ 1], b, a));
}

// There is no room for `b` after `a`.
inline bool OptionalDisjunctions::block(int index, int a, int b) {
  const Side& side = sides_[index];
  const Term mirror = sides_[index ^ 1].start[b];
  const Reason reason{side.start[a].view, Reason::kBlockedArc,
                      side.start[a].offset + side.gap(a, b) + side.duration[b] + mirror.offset, mirror.view};
  const Literal b_first = side.before(b, a);
  return (announces_[index] ? precedences_.conclude(b_first, reason) : trail_.set(b_first, reason)) &&
         order(index, b, a);
}

bool OptionalDisjunctions::deny(int index, int a, int b) {
  const Side& side = sides_[index];
  for (Literal follows : {side.present[a], side.present[b], side.before(b, a)}) {
    if (!precedences_.conclude(follows, implied_by(follows, ~side.before(a, b)))) return false;
  }
  return true;
}

// The copies of the other tasks' bounds may lag behind. Those tasks are then on the agenda, and will do the rest.
// Two tasks that are both undecided leave each other alone.
bool OptionalDisjunctions::propagate(const Seat& seat) {
  const Side& side = sides_[seat.side];
  const int a = seat.slot;
  if (trail_.fails(side.present[a])) return true;
  const bool present = trail_.holds(side.present[a]);
  const Time end = trail_.low(side.start[a]) + side.duration[a];
  for (int word = 0, first = 0; first < side.size; ++word, first += kWordBits) {
    const Affected affected = compare(end, &side.idle[a * side.idle_stride + first],
                                      cells_.from(side.first_start + first), cells_.from(side.opposite_start + first),
                                      &side.duration[first], std::min(kWordBits, side.size - first));
    const auto after = static_cast<uint32_t>(cells_[side.first_row + a * side.words + word]);
    const auto before = static_cast<uint32_t>(cells_[side.opposite_row + a * side.words + word]);
    const auto rivals =
        static_cast<uint32_t>(present ? ~cells_[side.absent_row + word] : cells_[side.present_row + word]);
    for (uint32_t late = present ? affected.late & after & rivals : 0; late != 0; late &= late - 1) {
      if (!push(side, a, first + std::countr_zero(late))) return false;
    }
    uint32_t blocked = affected.impossible & ~(after | before) & rivals & others(side.size - first, a - first);
    for (; blocked != 0; blocked &= blocked - 1) {
      if (!block(seat.side, a, first + std::countr_zero(blocked))) return false;
    }
  }
  cells_.set(side.first_start + a, trail_.low(side.start[a]));
  return true;
}

}  // namespace shopsat
