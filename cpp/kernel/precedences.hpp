// Difference constraints, when -> from + gap <= to, and the agenda of views whose rise is still to be passed on.
#pragma once

#include <algorithm>

#include "kernel/agenda.hpp"
#include "kernel/reversible.hpp"
#include "kernel/stored_reasons.hpp"
#include "support/lists.hpp"

namespace shopsat {

// An arc pushes lower bounds only. Its mirror, from -to to -from, pushes the upper bounds.
struct Arc {
  View from;
  View to;
  Time gap;
  View when;  // a Boolean's view
};

// The methods that return a bool return false on a conflict.
class Precedences {
 public:
  Precedences(Trail& trail, Reversible& cells, StoredReasons& stored) : trail_(trail), cells_(cells), stored_(stored) {}

  void add(Term from, Time gap, Term to, Literal when);
  // from <= to, for a `to` whose lower bound is of no use to the search: only upper bounds are passed on.
  void add_ceiling(Term from, View to) {
    fixed_.add(negative(to), {negative(to), negative(from.view), from.offset, kTrue.view});
  }
  void seal(int integer_views);
  // After sealing, and before extend(): `when` is the one new Boolean. Only a later rise can block it.
  void add_late(Term from, Term to, Literal when);
  void extend() { by_boolean_.extend(trail_.views()); }

  // Raises `to` to `bound`, which must be from + gap.
  [[gnu::always_inline]] bool push(const Arc& arc, Time bound) {
    risen.add(arc.to);
    return trail_.set({arc.to, bound}, {arc.from, Reason::kArc, arc.gap, arc.when});
  }
  // Makes the arc's Boolean false, because from + gap is past the upper bound of `to`.
  [[gnu::always_inline]] bool block(const Arc& arc) {
    return trail_.set(~boolean_literal(arc.when), {arc.from, Reason::kBlockedArc, arc.gap, negative(arc.to)});
  }

  // `view` is a bound that counts only while its task is present. It stands for a view of the operation, plus `offset`.
  void make_optional(View view, Literal present, Time offset) {
    optional_.resize(trail_.views());
    optional_[view] = {present.view, offset};
  }
  Literal presence(View view) const { return boolean_literal(optional_[view].present); }

  // Sets a Boolean from within the kernel's inner loop, which would otherwise not hear of it.
  bool conclude(Literal boolean, Reason reason) {
    if (!trail_.holds(boolean)) concluded.push(boolean.view);
    return trail_.set(boolean, reason);
  }

  // Whether the view has risen so often in this round that it may be creeping round a cycle.
  bool restless(View view) const { return rises_[view] - round_ > kRestless; }

  // The Boolean's view became true.
  bool activate(View when);

  // The lower bound of `view` rose.
  bool propagate(View view) {
    if (keeps_rising(view) && refute_cycle(view)) [[unlikely]]
      return false;
    const Time low = trail_.low(view);
    for (const Arc& arc : fixed_[view]) {
      if (low + arc.gap > trail_.low(arc.to) && !push(arc, low + arc.gap)) return false;
    }
    return bundles_[view].empty() || propagate_bundles(view);
  }

  // Whether the view's last rise went round a cycle. That is then the conflict.
  bool refute_cycle(View view);

  // Starts to count anew how often each view rises.
  void begin_round() { round_ += kRoundStride; }

  Agenda risen;
  Stack<View> concluded;

 private:
  static constexpr int64_t kRoundStride = int64_t{1} << 24;
  static constexpr int64_t kFirstCycleCheck = 4;
  static constexpr int64_t kRestless = 64;

  // The conditional arcs between two views, longest first. Two rigid jobs have many. Only the longest that is active
  // can push, and only the longest that is undecided can be blocked, so these two are kept in reversible cells.
  struct Bundle {
    View to;
    int first;  // in conditional_
    int end;
    int cell;
  };
  enum Cell { kActiveGap, kActiveArc, kOpenGap };
  struct Optional {
    View present = kTrue.view;
    Time offset = 0;
  };

  struct Guarded {
    int arc;
    int cell;  // of its bundle
  };

  // True for the 4th, 8th, 16th and so on rise of a view in one round.
  bool keeps_rising(View view) {
    const int64_t rises = (rises_[view] = std::max(rises_[view], round_) + 1) - round_;
    return (rises >= kFirstCycleCheck) & ((rises & (rises - 1)) == 0);
  }
  int add_bundle(int first, int end);
  bool propagate_bundles(View view);
  bool block_arcs(const Bundle& bundle, Time room);

  Trail& trail_;
  Reversible& cells_;
  StoredReasons& stored_;
  Lists<Arc> fixed_;  // by `from`
  std::vector<Arc> conditional_;
  std::vector<std::vector<Bundle>> bundles_;  // by `from`
  Lists<Guarded> by_boolean_;                 // by `when`
  std::vector<int64_t> rises_;                // by view: round_, plus its rises in this round
  std::vector<Optional> optional_;            // by view
  int64_t round_ = 0;
};

}  // namespace shopsat
