#include "kernel/precedences.hpp"

#include <array>
#include <optional>
#include <tuple>

namespace shopsat {

namespace {
constexpr Time kNoGap = -1'100'000'000;  // shorter than any arc that matters, yet a time can be added to it

// from + gap <= to, and its mirror.
std::array<Arc, 2> both_ways(Term from, Time gap, Term to, Literal when) {
  gap += from.offset - to.offset;
  return {Arc{from.view, to.view, gap, when.view}, Arc{negative(to.view), negative(from.view), gap, when.view}};
}
}  // namespace

void Precedences::add(Term from, Time gap, Term to, Literal when) {
  if (when == kFalse) return;
  for (Arc arc : both_ways(from, gap, to, when))
    when == kTrue ? fixed_.add(arc.from, arc) : conditional_.push_back(arc);
}

void Precedences::add_late(Term from, Term to, Literal when) {
  const int first = count(conditional_);
  for (Arc arc : both_ways(from, 0, to, when)) conditional_.push_back(arc);
  by_boolean_.append({{first, add_bundle(first, first + 1)}, {first + 1, add_bundle(first + 1, first + 2)}});
}

// Returns its first cell. Backtracking must not undo the values that the cells begin with.
int Precedences::add_bundle(int first, int end) {
  const Arc& longest = conditional_[first];
  const int cell = cells_.allocate(kOpenGap, kNoGap);  // the cells before that one
  cells_.allocate(1, longest.gap);
  bundles_[longest.from].push_back({longest.to, first, end, cell});
  return cell;
}

void Precedences::seal(int integer_views) {
  std::ranges::sort(conditional_, {}, [](const Arc& arc) { return std::tuple(arc.from, arc.to, -arc.gap, arc.when); });
  bundles_.resize(integer_views);
  for (int first = 0, end = 0; first < count(conditional_); first = end) {
    const Arc& longest = conditional_[first];
    while (end < count(conditional_) && conditional_[end].from == longest.from && conditional_[end].to == longest.to)
      ++end;
    const int cell = add_bundle(first, end);
    for (int index = first; index < end; ++index) by_boolean_.add(conditional_[index].when, {index, cell});
  }
  fixed_.seal(integer_views);
  by_boolean_.seal(trail_.views());
  rises_.resize(integer_views);
  risen.resize(integer_views);
  for (View view = 0; view < integer_views; ++view) risen.add(view);
}

bool Precedences::activate(View when) {
  for (const auto [index, cell] : by_boolean_[when]) {
    const Arc& arc = conditional_[index];
    if (arc.gap <= cells_[cell + kActiveGap]) continue;
    cells_.set(cell + kActiveGap, arc.gap);
    cells_.set(cell + kActiveArc, index);
    const Time bound = trail_.low(arc.from) + arc.gap;
    if (bound > trail_.low(arc.to) && !push(arc, bound)) return false;
  }
  return true;
}

bool Precedences::propagate_bundles(View view) {
  const Time low = trail_.low(view);
  for (const Bundle& bundle : bundles_[view]) {
    const Time bound = low + cells_[bundle.cell + kActiveGap];
    if (bound > trail_.low(bundle.to) && !push(conditional_[cells_[bundle.cell + kActiveArc]], bound)) return false;
    const Time room = trail_.high(bundle.to) - low;
    if (cells_[bundle.cell + kOpenGap] > room && !block_arcs(bundle, room)) return false;
  }
  return true;
}

// Blocks the undecided arcs that are longer than `room`, and notes the longest that is left.
bool Precedences::block_arcs(const Bundle& bundle, Time room) {
  Time longest_open = kNoGap;
  for (int index = bundle.first; index < bundle.end && longest_open == kNoGap; ++index) {
    const Arc& arc = conditional_[index];
    if (trail_.fixed(arc.when)) continue;
    if (arc.gap <= room) {
      longest_open = arc.gap;
    } else if (!block(arc) || !activate(negative(arc.when))) {
      return false;
    }
  }
  cells_.set(bundle.cell + kOpenGap, longest_open);
  return true;
}

// A cycle of positive length would raise its bounds lap after lap. This walks back along the pushes that raised
// `view`. If they started from the view itself, their arcs alone are a conflict, whatever the bounds.
//
// Working time passes no faster than the clock, so an arc in working time holds on the clock too. A cycle through both
// is a conflict if it is positive with every step between the two taken as no time at all.
//
// A span in the cycle could be longer by all but one tick of the cycle's length.
bool Precedences::refute_cycle(View view) {
  const int mark = stored_.size();
  stored_.begin();
  Sum length = 0;
  std::optional<Literal> span;
  for (int event = trail_.latest(view); event != kAtRoot && trail_[event].level == trail_.level();) {
    const Reason reason = trail_[event].reason;
    const bool converts = reason.kind == Reason::kCalendar;
    if (reason.kind == Reason::kSpan) {
      if (span) stored_.add(*span);
      span = {reason.other, trail_.low_before(reason.other, event)};
    } else if (reason.kind == Reason::kArc || reason.kind == Reason::kOptionalArc || converts) {
      if (reason.kind == Reason::kOptionalArc) stored_.add(presence(reason.data));
      stored_.add(boolean_literal(reason.other));
    } else {
      break;
    }
    length += converts ? optional_[trail_[event].view].offset - optional_[reason.data].offset : reason.gap;
    if (reason.data == view && length > 0) {
      if (span) stored_.add({span->view, static_cast<Time>(std::max<Sum>(span->bound - length + 1, kNoGap))});
      return !trail_.set(kFalse, stored_.finish(kCycle));
    }
    event = trail_.cause({reason.data, converts ? reason.gap : trail_[event].bound - reason.gap});
  }
  stored_.truncate(mark);
  return false;
}

}  // namespace shopsat
