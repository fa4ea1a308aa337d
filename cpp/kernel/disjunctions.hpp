// Resources that run one task at a time, pair by pair: a Boolean for each pair's order.
//
// These are conditional precedences too, but nearly all of the search's time goes here, so they have a layout of
// their own. A resource keeps its tasks' bounds side by side and their orders as bit sets. One vector comparison
// then finds the few tasks that a new bound affects, where a loop over the pairs would mispredict a branch at each.
#pragma once

#include <array>

#include "kernel/precedences.hpp"
#include "kernel/reversible.hpp"
#include "kernel/task.hpp"

namespace shopsat {

inline constexpr int kWordBits = 32;

// A resource, in one direction of time. The other direction has the tasks' mirrors, and every order reversed.
struct Side {
  int size;
  int words;           // per row of bits
  int stride;          // the size, rounded up to whole vectors
  int first_start;     // cell: each task's earliest start
  int first_row;       // cell: for each task, the set of those that it precedes
  int opposite_start;  // the same two of the other direction
  int opposite_row;
  int idle_stride;  // 0 if all rows of `idle` are the same
  std::vector<Term> start;
  std::vector<Time> duration;
  std::vector<Time> idle;
  std::vector<View> precedes;  // [a * size + b]: the Boolean's view that puts a before b

  Task task(int slot) const { return {start[slot], duration[slot]}; }
  Literal before(int a, int b) const { return boolean_literal(precedes[a * size + b]); }
  Time gap(int a, int b) const { return duration[a] + idle[a * idle_stride + b]; }
  [[gnu::always_inline]] Arc arc(int a, int b) const {
    return {start[a].view, start[b].view, gap(a, b) + start[a].offset - start[b].offset, precedes[a * size + b]};
  }
};

// The methods that return a bool return false on a conflict.
class Disjunctions {
 public:
  Disjunctions(Trail& trail, Reversible& cells, Precedences& precedences)
      : trail_(trail), cells_(cells), precedences_(precedences) {}

  // Both matrices are indexed [a * n + b]. `idle` is the time between a's end and b's start if a comes first, and may
  // be empty. Each Boolean belongs to one resource, and each task to at most two. Returns the forward side; the
  // backward one is the next.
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

  void add_side(const std::vector<Task>& tasks, bool with_idle);
  void record_order(const Side& side, int a, int b);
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
