// Resources that run one task at a time, where tasks may be absent, or longer than their least duration.
//
// Neither order of two optional tasks need hold, so such a pair has two Booleans. Each says "if both are present, this
// one comes first". At least one is true, and a false one makes both tasks present. A present task pushes the bounds of
// those that would follow it, present or not.
#pragma once

#include "kernel/side.hpp"

namespace shopsat {

struct OptionalTask {
  Term start;
  Term mirror;    // the negative of its end
  Time duration;  // the least
  Literal present = kTrue;
};

// The methods that return a bool return false on a conflict.
class OptionalDisjunctions {
 public:
  OptionalDisjunctions(Trail& trail, Reversible& cells, Precedences& precedences)
      : trail_(trail), cells_(cells), precedences_(precedences) {}

  // The matrices are those of make_sides. A pair whose order is given has kTrue one way, and kFalse the other, which
  // here says nothing of presence. With `announce`, the rest of the kernel hears of each Boolean that this sets.
  // Returns the forward side; the backward one is the next.
  int add(const std::vector<OptionalTask>& tasks, const std::vector<Literal>& precedes, const Times& idle,
          bool announce = false);
  void seal(int integer_views);

  const Side& side(int index) const { return sides_[index]; }
  int sides() const { return count(sides_); }

  // The lower bound of `view` rose.
  bool propagate(View view) {
    for (const Seat& seat : seats_[view]) {
      if (!propagate(seat)) return false;
    }
    return true;
  }

  // The Boolean's view became true.
  bool activate(View when);

 private:
  struct Seat {
    int side;
    int slot;
  };

  enum class Says : uint8_t { order, not_order, present, absent };

  struct Meaning {
    int side;
    uint16_t a;
    uint16_t b;
    Says says;
  };

  void add_meaning(Literal literal, int side, int a, int b, Says says);
  bool propagate(const Seat& seat);
  bool push(const Side& side, int a, int b);
  bool order(int side, int a, int b);
  bool block(int side, int a, int b);
  bool deny(int side, int a, int b);

  Trail& trail_;
  Reversible& cells_;
  Precedences& precedences_;
  std::vector<Side> sides_;
  std::vector<bool> announces_;  // by side
  Lists<Seat> seats_;            // by view
  Lists<Meaning> meanings_;      // by Boolean view
  int sealed_views_ = 0;
};

}  // namespace shopsat
