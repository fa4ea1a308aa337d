#pragma once

#include <algorithm>

#include "kernel/kernel.hpp"

namespace shopsat {

// At most one of some Booleans is true, without a clause for each pair of them.
class AtMostOne : public Propagator {
 public:
  AtMostOne(Kernel& kernel, std::vector<Literal> literals) : kernel_(kernel), literals_(std::move(literals)) {
    for (Literal literal : literals_) kernel.subscribe(literal.view);
  }

  bool propagate() override {
    const auto chosen = std::ranges::find_if(literals_, [&](Literal literal) { return kernel_.trail.holds(literal); });
    if (chosen == literals_.end()) return true;
    kernel_.stored.begin();
    kernel_.stored.add(*chosen);
    const Reason reason = kernel_.stored.finish(kSequence);
    return std::ranges::all_of(literals_,
                               [&](Literal other) { return other == *chosen || kernel_.trail.set(~other, reason); });
  }

 private:
  Kernel& kernel_;
  std::vector<Literal> literals_;
};

}  // namespace shopsat
