// The symmetry of time: in some shops a schedule read backwards is a schedule of the same value.
#pragma once

#include "formulation/formulation.hpp"

namespace shopsat {

bool reversible(const Shop& shop);

// Keeps one of each schedule and its reverse. It sits out a shop that is not reversible.
void break_reversal(Formulation& model);

}  // namespace shopsat
