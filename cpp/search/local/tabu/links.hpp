// The arcs as tabu search sees them.
//
// An operation that can take no time does so, and is no node: its lags are folded into those of its neighbours.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

// Either end may be shop.size(), which stands for the start and the end of the schedule.
struct Link {
  int before;
  int after;
  Time lag;
};

// How much sooner than `target` a job must end.
inline Time haste(const Job& job, Time target) { return std::max(target - job.deadline, 0); }

// Every node has at least one link in and one out. A job's haste is a lag before the end of the schedule, so a makespan
// of at most `target` meets all deadlines.
std::vector<Link> links_of(const Shop& shop, Time target);

}  // namespace shopsat
