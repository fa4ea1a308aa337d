#include "lazy/branching.hpp"

#include <cmath>

#include "model/random.hpp"

namespace shopsat {

namespace {

constexpr float kOperationWeight = 0.05F;  // of the two operations' activity, beside the Boolean's own

// Ordering two long operations moves bounds far either way. The power of 1.5 of their geometric mean measured best.
float reach(const Disjunct& disjunct) {
  const float mean = std::sqrt(static_cast<float>(disjunct.gap_after_a) * static_cast<float>(disjunct.gap_after_b));
  return mean * std::sqrt(mean);
}

}  // namespace

Branching::Branching(const Formulation& formulation, const Activity& activity, uint64_t seed)
    : formulation_(formulation), trail_(formulation.kernel.trail), activity_(activity) {
  for (const Disjunct& disjunct : formulation.disjuncts) {
    candidates_.push_back({disjunct.a_first.view, formulation.start[disjunct.a].view,
                           formulation.start[disjunct.b].view, count(candidates_),
                           formulation.rigid ? 1 : reach(disjunct)});
  }
  Random(seed).shuffle(candidates_);
  open_.push_back(count(candidates_));
}

void Branching::backtracked() {
  if (count(open_) > trail_.level() + 1) open_.resize(trail_.level() + 1);
}

std::optional<Literal> Branching::choose() {
  if (const Candidate* best = best_candidate()) return preferred_order(formulation_.disjuncts[best->disjunct]);
  return formulation_.shop.operators ? choose_start() : std::nullopt;
}

// Moves the disjuncts that were decided since the last call out of the way, while it scans.
const Branching::Candidate* Branching::best_candidate() {
  open_.resize(trail_.level() + 1, open_.back());
  int open = open_.back();
  const Candidate* best = nullptr;
  float best_score = -1;
  for (int index = 0; index < open;) {
    Candidate& candidate = candidates_[index];
    if (trail_.fixed(candidate.boolean)) {
      std::swap(candidate, candidates_[--open]);
      continue;
    }
    const float activity =
        activity_[candidate.boolean] + kOperationWeight * (activity_[candidate.a] + activity_[candidate.b]);
    const Time room =
        trail_.high(candidate.a) - trail_.low(candidate.a) + (trail_.high(candidate.b) - trail_.low(candidate.b));
    const float score = activity * candidate.weight / static_cast<float>(room + 2);
    if (score > best_score) {
      best_score = score;
      best = &candidate;
    }
    ++index;
  }
  open_.back() = open;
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
