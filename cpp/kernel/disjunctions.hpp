// Resources that run one task at a time, pair by pair: a Boolean for each pair's order.
//
// These are conditional precedences too, but nearly all of the search's time goes here, so they have a layout of
// their own: that of side.hpp.
#pragma once

#include <array>

#include "kernel/side.hpp"

namespace shopsat {

// The methods that return a bool return false on a conflict.
class Disjunctions {
 public:
  Disjunctions(Trail& trail, Reversible& cells, Precedences& precedences)
      : trail_(trail), cells_(cells), precedences_(precedences) {}

  // The arguments are those of make_sides. Each Boolean belongs to one resource, and each task to at most two.
  // Returns the forward side; the backward one is the next.
  int add(const std::vector<Task>& tasks, const std::vector<Literal>& precedes, const std::vector<Time>& idle);
  void seal(int integer_views);

  const Side& side(int index) const { return sides_[index]; }
  int sides() const { return count(sides_); }

  // The lower bound of `view` rose.
  bool propagate(View view);
  // The Boolean's view became true.
  bool activate(View when);

 private:
  // A task in one side. It repeats what the side knows of it, so that no load has to wait for another.
  struct Seat {
    const Side* side = nullptr;
    const Time* idle;  // its row
    const Time* durations;
    int slot;
    Time offset;
    Time duration;
    int stride;
    int first_start;  // cells
    int opposite_start;
    int after;
    int before;
    uint32_t others;  // among the first 32 tasks
  };
  using Seats = std::array<Seat, 2>;  // on a machine, and in a job of an open shop
  struct Pair {
    int side = -1;
    uint16_t a = 0;
    uint16_t b = 0;
  };

  bool order(const Side& side, const Side& opposite, int a, int b);
  bool push(const Side& side, int a, int b, Time start);
  template <int kTasks>
  bool propagate(const Seat& seat, View view);

  Trail& trail_;
  Reversible& cells_;
  Precedences& precedences_;
  std::vector<Side> sides_;
  std::vector<Seats> seats_;  // by view
  std::vector<Pair> pairs_;   // by Boolean view
};

}  // namespace shopsat
