// The sequence of one machine as a tour, bounded by an assignment of successors (Focacci, Lodi and Milano 2002).
//
// A tour goes from the depot to the first task's earliest start, on from start to start, and back from the last task's
// latest start. So it cannot be longer than 0. The assignment's potentials bound that length. They also explain the
// bound: only the arcs that cost less than the potentials of their ends need be known to be missing.
#pragma once

#include <optional>

#include "bounds/assignment.hpp"
#include "bounds/subtours.hpp"
#include "kernel/kernel.hpp"

namespace shopsat {

class Tour : public Propagator {
 public:
  // The cities are the tasks, and then the depot. `distances` are between starts, in ticks. `next` has a Boolean for
  // each pair of cities, and kTrue for the arcs into the depot. Throws Stopped.
  Tour(Kernel& kernel, std::vector<Term> starts, const TourCosts& distances, std::vector<Literal> next, Ground ground,
       const Stop& stop);

  bool propagate() override;
  bool redundant() const override { return true; }

  const std::vector<Cut>& cuts() const { return cuts_; }
  // An undecided arc of the assignment, from the subtour that has the fewest.
  std::optional<Literal> suggestion() const;

 private:
  Literal next(int from, int to) const { return next_[from * costs_.size + to]; }
  Sum cost(int from, int to) const;
  void read_costs();
  Reason explain_bound();

  Kernel& kernel_;
  Ground ground_;
  std::vector<Term> starts_;
  std::vector<Literal> next_;
  Times opening_;  // by task: its distance from the depot, which its window may lengthen
  std::vector<Cut> cuts_;
  Sum prices_ = 0;
  TourCosts fixed_;  // scaled, less the prices, and without the windows
  TourCosts costs_;  // as things stand
  Matching matching_;
};

}  // namespace shopsat
