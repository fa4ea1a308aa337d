// What every native search has in common. Each has these methods, which the drivers call:
//
//   kSupported                    the features that it takes; its constructor throws Unsupported for any other
//   Answer probe(limit, budget)   looks for a schedule of value at most `limit`, for at most `budget` more dead ends
//   schedule()                    after Answer::found
//   restrict(limit)               from now on only values up to `limit` are of interest
//   lower_bound()                 no schedule has a smaller value
//   statistics()
#pragma once

#include <cstdint>

namespace shopsat {

enum class Answer { found, refuted, undecided };

struct Statistics {
  int64_t nodes = 0;      // branching decisions
  int64_t conflicts = 0;  // dead ends
  int64_t restarts = 0;
};

}  // namespace shopsat
