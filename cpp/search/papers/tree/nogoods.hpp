// Nogoods from restarts, after Lecoutre, Saïs, Tabary and Vidal (2007).
#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

// One step of the path from the root: a decision, or the negation of one whose subtree holds no schedule.
struct Step {
  Literal literal;
  bool refutation;
};

// At the root: for each refutation, adds the clause that the decisions before it imply it, if `premise` holds.
// With `subsumption`, the earlier nogoods that these make redundant go.
void record_nogoods(Kernel& kernel, const std::vector<Step>& path, Literal premise, bool subsumption);

}  // namespace shopsat
