// Chooses the next decision: the disjunct that is most active for the room that it has, in the guide's order.
#pragma once

#include <optional>

#include "formulation/open_disjuncts.hpp"
#include "lazy/activity.hpp"

namespace shopsat {

class Branching {
 public:
  Branching(Formulation& formulation, const Activity& activity, uint64_t seed);

  // Decisions follow this schedule from now on. It need not be valid.
  void guide(Starts starts) { guide_ = std::move(starts); }

  // Nothing, if the earliest starts are a schedule.
  std::optional<Literal> choose();

 private:
  const Candidate* best_candidate();
  Literal preferred_order(const Disjunct& disjunct) const;
  std::optional<Literal> choose_start() const;

  const Formulation& formulation_;
  const Trail& trail_;
  const Activity& activity_;
  Starts guide_;
  OpenDisjuncts open_;
  std::vector<float> weights_;  // by disjunct
};

}  // namespace shopsat
