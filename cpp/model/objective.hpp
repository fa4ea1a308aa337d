// Ranks, each a weighted sum of terms. A shop minimises one of them, and may cap any other.
#pragma once

#include <algorithm>
#include <optional>

#include "model/term.hpp"

namespace shopsat {

struct WeightedSum {
  struct Part {
    const ObjectiveTerm* term;
    Sum factor;  // from 1
  };

  std::vector<Part> parts;
  std::optional<Sum> cap = {};  // no schedule may have more

  template <class Value>
  auto of(Value value) const {
    decltype(value(*parts[0].term)) sum = 0;
    for (const auto& [term, factor] : parts) sum += value(*term) * static_cast<decltype(sum)>(factor);
    return sum;
  }
};

struct Objective {
  std::vector<WeightedSum> ranks;
  int present = 0;  // the rank that is minimised

  static Objective of(const ObjectiveTerm& term) { return {{{{{&term, 1}}}}}; }

  const WeightedSum& goal() const { return ranks[present]; }
  bool in_play(int rank) const { return rank == present || ranks[rank].cap; }

  // Those of the ranks in play, each once.
  std::vector<const ObjectiveTerm*> terms() const {
    std::vector<const ObjectiveTerm*> found;
    for (int rank = 0; rank < count(ranks); ++rank) {
      for (const WeightedSum::Part& part : ranks[rank].parts) {
        if (in_play(rank) && std::ranges::count(found, part.term) == 0) found.push_back(part.term);
      }
    }
    return found;
  }

  // The most by which a rank passes its cap; or if none does, minus all that they stay below. `value` is of a term.
  template <class Value>
  Sum surplus(Value value) const {
    Sum over = 0;
    Sum under = 0;
    for (const WeightedSum& rank : ranks) {
      const Sum own = rank.cap ? rank.of(value) - *rank.cap : 0;
      over = std::max(over, own);
      under += std::min<Sum>(own, 0);
    }
    return over > 0 ? over : under;
  }
};

}  // namespace shopsat
