// Small random models, one family for each propagator, with the constraint stated again in the plainest way.
#pragma once

#include <functional>
#include <optional>

#include "kernel/kernel.hpp"
#include "support/random.hpp"

namespace shopsat {

using Values = std::vector<Time>;  // by view

inline void assign(Values& values, View view, Time value) {
  values[view] = value;
  values[negative(view)] = -value;
}
inline bool satisfies(const Values& values, Literal literal) { return values[literal.view] >= literal.bound; }

// Whether the values are a solution. It fills in the Booleans, if they follow from the integers.
using Rule = std::function<bool(Values&)>;

struct Family {
  const char* name;
  Rule (*build)(Kernel& kernel, Random& random);  // leaves the kernel sealed, and not yet propagated
  Reason::Kind kind;                              // of the deductions that it is meant to test
  bool booleans_follow = false;
};

std::vector<Family> families();

}  // namespace shopsat
