// Longest paths along the arcs, with each operation at its least duration.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

bool may_rest(const Shop& shop, int op);

// The least and the most, over an operation's choices.
using WorkRange = std::ranges::min_max_result<Time>;
// The work before a point, and that after it.
std::pair<WorkRange, WorkRange> work_around(const Shop& shop, Point point);

// The earliest start of each operation.
Times heads(const Shop& shop);

// The least time from each operation's end to the end of all that must follow it, or only to that of its own job.
enum class Until { shop_ends, job_ends };
Times tails(const Shop& shop, Until until = Until::shop_ends);

// The latest end of each operation, in a schedule of value at most `limit`.
Times latest_ends(const Shop& shop, Sum limit);

// The earliest completion of each job, given the heads.
Times earliest_completions(const Shop& shop, const Times& head);

}  // namespace shopsat
