// Lower bounds from relaxations that are solved in n log n.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

// Work for one machine that may be interrupted: it is ready at `head`, and is followed by `tail`.
struct Work {
  Sum head;
  Sum duration;
  Sum tail;
};

// The least makespan, tails included, by Jackson's preemptive schedule: always run the longest tail.
Sum preemptive_makespan(std::vector<Work>& works);

// The ends, in order, when the shortest remaining time always runs. In no schedule is the k-th end earlier.
void preemptive_ends(std::vector<Work>& works, std::vector<Sum>& ends);

// The least sum of completions on parallel machines that become free at different times: shortest first. That order
// is optimal only for work that is all ready at once. It reorders both lists.
Sum shortest_first_completions(std::vector<Sum>& durations, std::vector<Sum>& free_at);

// No schedule has a smaller value.
Sum lower_bound(const Shop& shop);

}  // namespace shopsat
