// Heads and tails, and lower bounds from relaxations that are solved in n log n.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

// The earliest start of each operation, given its own job's release and chain.
std::vector<Time> heads(const Shop& shop);

// The least time from each operation's end to its job's completion.
std::vector<Time> tails(const Shop& shop);

// Work for one machine that may be interrupted: it is ready at `head`, and is followed by `tail`.
struct Work {
  Sum head;
  Sum duration;
  Sum tail;
};

// The least makespan, tails included, by Jackson's preemptive schedule: always run the longest tail.
Sum preemptive_makespan(std::vector<Work>& works);

// The least sum of completions, tails included: always run the shortest remaining time.
Sum preemptive_completions(std::vector<Work>& works);

// No schedule has a smaller value.
Sum lower_bound(const Shop& shop);

}  // namespace shopsat
