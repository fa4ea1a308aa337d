// Changes to a plan that take a whole stretch of its list from elsewhere.
#pragma once

#include "plan/plan.hpp"

namespace shopsat {

// A stretch of a plan's list with its machines, waits, batches and crews.
struct Cutting {
  struct Entry {
    int op;
    int choice;
    Time wait;  // or a start, up to which it may wait
    Sum label;  // or a start
  };

  struct Seat {
    int op;
    int entry;
    int option;
  };

  int first = 0;  // its position
  std::vector<Entry> entries;
  std::vector<Seat> seats = {};

  // With its machine and crew in `schedule`.
  void add(const Shop& shop, const Schedule& schedule, int op, Time wait, Sum label);
};

Cutting cutting_of(const Plan& plan, Window window);
// Begins a move that puts it in. The plan must have the same operations there.
void put_in(Plan& plan, const Cutting& cutting);

// Sorts a window of the list by start, so that what is near in the list is near in time.
void tidy(Plan& plan, Window window);

// Leaves the plan with the better of the two, and with each stretch of the other that improves on that.
//
// Where two lists have the same operations before some position, what comes before it and what comes after it can be
// taken from either (partition crossover; Whitley, Hains and Howe 2009). So two threads that have improved different
// weeks of a plant both count.
void merge(Plan& plan, const Schedule& other);
// The same for one from the builder, in which nothing waits.
void merge_untimed(Plan& plan, const Schedule& other);

}  // namespace shopsat
