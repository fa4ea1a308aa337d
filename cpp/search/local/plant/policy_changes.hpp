// Random changes to a policy of the builder.
#pragma once

#include "builder/policy.hpp"
#include "plan/score.hpp"

namespace shopsat {

// One of its numbers.
void vary_charges(const Shop& shop, Policy& policy, Random& random);
// Jobs with much work in some stretch of their routes, or on some machine, go sooner or later.
void lean(const Shop& shop, Policy& policy, Random& random);
// The jobs that are overdue go sooner, or else some of those that cost (squeaky wheel; Joslin and Clements 1999).
// `rank` and `ends` are of the policy's schedule.
void hasten(const Shop& shop, Policy& policy, Random& random, const Rank& rank, const Times& ends);
// A job takes the date of another, which may take its date in return.
void move_job(const Shop& shop, Policy& policy, Random& random);

}  // namespace shopsat
