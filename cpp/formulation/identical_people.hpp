// The symmetry among people who have the same skills and the same hours, and whom nothing needs by name.
#pragma once

#include "formulation/formulation.hpp"

namespace shopsat {

// Of the schedules that differ only by swapping such people, keeps few. A certificate has no reason for it.
void break_identical_people(Formulation& model);

}  // namespace shopsat
