// The disjuncts that are still undecided, for a branching rule to look through.
#pragma once

#include "formulation/formulation.hpp"
#include "support/random.hpp"

namespace shopsat {

struct alignas(16) Candidate {
  View boolean;
  View a;  // the two start times
  View b;
  int disjunct;
};

// The sum of the sizes of the two start times' windows.
inline Time room(const Trail& trail, const Candidate& candidate) {
  return trail.high(candidate.a) - trail.low(candidate.a) + (trail.high(candidate.b) - trail.low(candidate.b)) + 2;
}

class OpenDisjuncts {
 public:
  // The seed orders them, and so breaks ties.
  OpenDisjuncts(Formulation& formulation, uint64_t seed) : kernel_(formulation.kernel) {
    for (const Disjunct& pair : formulation.disjuncts) {
      candidates_.push_back(
          {pair.a_first.view, formulation.start[pair.a].view, formulation.start[pair.b].view, count(candidates_)});
    }
    Random(seed).shuffle(candidates_);
    open_cell_ = kernel_.cells.allocate(1, count(candidates_));
  }

  std::span<const Candidate> all() const { return candidates_; }

  // Moves those that were decided since the last scan out of the way, without a branch, and returns the rest.
  std::span<const Candidate> scan() {
    Candidate* const first = candidates_.data();
    int open = 0;
    for (Candidate& candidate : std::span(first, kernel_.cells[open_cell_])) {
      const bool undecided = !kernel_.trail.fixed(candidate.boolean);
      std::swap(candidate, first[open]);
      open += undecided;
    }
    kernel_.cells.set(open_cell_, open);
    return {candidates_.data(), static_cast<size_t>(open)};
  }

 private:
  Kernel& kernel_;
  std::vector<Candidate> candidates_;  // the undecided ones are among the first cells[open_cell_]
  int open_cell_;
};

}  // namespace shopsat
