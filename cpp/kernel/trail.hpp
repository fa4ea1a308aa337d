// The current bounds, and the events that led to them.
#pragma once

#include <cassert>
#include <utility>
#include <vector>

#include "kernel/journal.hpp"
#include "kernel/literal.hpp"
#include "kernel/stack.hpp"

namespace shopsat {

// Why a literal was set. It is turned into literals only if a conflict asks.
struct Reason {
  enum Kind : int32_t {
    kDecision,     // or a fact at the root
    kClause,       // data: the clause
    kArc,          // the view `data`, plus `gap`, pushed it under the Boolean's view `other`
    kOptionalArc,  // the same, given that the task whose start is `data` is present
    kCalendar,  // the view `data` reached `gap`, under the Boolean's view `other`, on the same operation's other clock
    kSpan,      // the view `data`, plus `gap`, pushed it. That gap rests on the lower bound of the view `other`
    kBlockedArc,   // the views `data` and `other`, and `gap`, add up to more than 0
    kStored,       // data: a record in StoredReasons. For this kind and the next, `gap` is the ground
    kPropagator,   // data: the propagator to ask
    kUnexplained,  // data: the resource's side, or -1. Only for searches that never ask
  };
  int32_t data = 0;
  Kind kind = kDecision;
  Time gap = 0;
  View other = 0;

  Ground ground() const { return kind == kStored || kind == kPropagator ? gap : kWindows; }
};

// For a Boolean that follows from one literal, and perhaps from one more Boolean.
constexpr Reason implied_by(Literal boolean, Literal cause, Literal also = kTrue) {
  return {cause.view, Reason::kArc, boolean.bound - cause.bound, also.view};
}

using Literals = Stack<Literal>;

struct Event {
  View view;
  Time bound;
  Time previous_bound;
  int32_t previous;  // the view's event before this one, or kAtRoot
  int32_t level;
  Reason reason;
};

inline constexpr int kAtRoot = -1;

class Trail {
 public:
  Trail() { add_variable(1, 1); }

  View add_variable(Time low, Time high) {
    for (Time bound : {low, -high}) {
      bounds_.push_back(bound);
      latest_.push_back(kAtRoot);
    }
    return views() - 2;
  }
  int views() const { return count(bounds_); }

  Time low(View view) const { return bounds_[view]; }
  Time high(View view) const { return -bounds_[negative(view)]; }
  Time low(Term term) const { return low(term.view) + term.offset; }
  Time high(Term term) const { return high(term.view) + term.offset; }
  bool fixed(View view) const { return bounds_[view] + bounds_[negative(view)] == 0; }
  bool holds(Literal literal) const { return low(literal.view) >= literal.bound; }
  bool fails(Literal literal) const { return high(literal.view) < literal.bound; }

  // Makes `literal` true. If it is false, returns false and remembers the attempt.
  [[gnu::always_inline]] bool set(Literal literal, Reason reason) {
    if (holds(literal)) return true;
    if (fails(literal)) [[unlikely]] {
      failed_literal_ = literal;
      failed_reason_ = reason;
      return false;
    }
    const int previous = std::exchange(latest_[literal.view], size_++);
    events_.push({literal.view, literal.bound, bounds_[literal.view], previous, level_, reason});
    bounds_[literal.view] = literal.bound;
    return true;
  }
  Literal failed_literal() const { return failed_literal_; }
  Reason failed_reason() const { return failed_reason_; }

  int size() const { return size_; }
  const Event& operator[](int index) const { return events_[index]; }
  int latest(View view) const { return latest_[view]; }

  // The event that first made `literal` true, or kAtRoot.
  int cause(Literal literal) const {
    assert(holds(literal));
    int index = latest_[literal.view];
    while (index != kAtRoot && events_[index].previous_bound >= literal.bound) index = events_[index].previous;
    return index;
  }

  // The lower bound of `view` just before the event at `position`.
  Time low_before(View view, int position) const {
    Time bound = bounds_[view];
    for (int index = latest_[view]; index >= position; index = events_[index].previous) {
      bound = events_[index].previous_bound;
    }
    return bound;
  }

  int level() const { return level_; }
  int level_of(int index) const { return index == kAtRoot ? 0 : events_[index].level; }
  void open_level() {
    level_starts_.push_back(size_);
    ++level_;
  }

  void backtrack(int level) {
    const int end = level_starts_[level];
    for (int index = size_ - 1; index >= end; --index) {
      const Event& event = events_[index];
      bounds_[event.view] = event.previous_bound;
      latest_[event.view] = event.previous;
    }
    events_.truncate(size_ = end);
    level_starts_.resize(level);
    level_ = level;
  }

  // At the root, what is set stays set and needs no reason: drops the events.
  void forget_root() {
    assert(level_ == 0);
    while (size_ > 0) latest_[events_[--size_].view] = kAtRoot;
    events_.clear();
  }

 private:
  std::vector<Time> bounds_;     // by view
  std::vector<int32_t> latest_;  // by view: its last event
  Stack<Event> events_;
  std::vector<int> level_starts_;
  int size_ = 0;  // of events_, without a division
  int level_ = 0;
  Literal failed_literal_ = kFalse;
  Reason failed_reason_;
};

}  // namespace shopsat
