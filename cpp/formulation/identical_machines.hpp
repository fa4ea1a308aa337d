// The symmetry among machines that have the same choices, with the same durations, setups and breaks.
#pragma once

#include "formulation/formulation.hpp"

namespace shopsat {

// Of the schedules that differ only by swapping such machines, keeps one. It sits out a shop that it does not support.
void break_identical_machines(Formulation& model);

}  // namespace shopsat
