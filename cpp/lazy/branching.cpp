#include "lazy/branching.hpp"

#include <cmath>

namespace shopsat {

namespace {

constexpr float kOperationWeight = 0.05F;  // of the two operations' activity, beside the Boolean's own

// Ordering two long operations moves bounds far either way. The power of 1.5 of their geometric mean measured best.
float reach(const Disjunct& disjunct) {
  const float mean = std::sqrt(static_cast<float>(disjunct.gap_after_a) * static_cast<float>(disjunct.gap_after_b));
  return mean * std::sqrt(mean);
}

}  // namespace

Branching::Branching(Formulation& formulation, const Activity& activity, uint64_t seed)
    : formulation_(formulation), trail_(formulation.kernel.trail), activity_(activity), open_(formulation, seed) {
  for (const Disjunct& disjunct : formulation.disjuncts) weights_.push_back(formulation.rigid ? 1 : reach(disjunct));
}

std::optional<Literal> Branching::choose() {
  if (const Candidate* best = best_candidate()) return preferred_order(formulation_.disjuncts[best->disjunct]);
  return formulation_.shop.operators ? choose_start() : std::nullopt;
}

const Candidate* Branching::best_candidate() {
  const Candidate* best = nullptr;
  float best_score = -1;
  for (const Candidate& candidate : open_.scan()) {
    const float activity =
        activity_[candidate.boolean] + kOperationWeight * (activity_[candidate.a] + activity_[candidate.b]);
    const float score = activity * weights_[candidate.disjunct] / static_cast<float>(room(trail_, candidate));
    if (score <= best_score) continue;
    best_score = score;
    best = &candidate;
  }
  return best;
}

// The order that leaves more slack: in the guide if there is one, else between the windows.
Literal Branching::preferred_order(const Disjunct& disjunct) const {
  const auto slack = [&](int first, Time gap, int second) {
    if (!guide_.empty()) return Sum{guide_[second]} - guide_[first] - gap;
    return Sum{trail_.high(formulation_.start[second])} - trail_.low(formulation_.start[first]) - gap;
  };
  const bool a_first =
      slack(disjunct.a, disjunct.gap_after_a, disjunct.b) >= slack(disjunct.b, disjunct.gap_after_b, disjunct.a);
  return a_first ? disjunct.a_first : ~disjunct.a_first;
}

// Orders on the machines do not settle the operators. Starts the next operation, in time or in the guide, at once.
std::optional<Literal> Branching::choose_start() const {
  std::optional<Literal> choice;
  Time earliest = 0;
  for (int op = 0; op < count(formulation_.start); ++op) {
    const Term start = formulation_.start[op];
    const Time time = guide_.empty() ? trail_.low(start) : guide_[op];
    if (trail_.fixed(start.view) || (choice && time >= earliest)) continue;
    choice = at_most(start, trail_.low(start));
    earliest = time;
  }
  return choice;
}

}  // namespace shopsat
