#pragma once

#include "formulation/formulation.hpp"

namespace shopsat {

// For any objective. Each term in play has its variables once, and each rank in play is a bounded sum over them.
std::unique_ptr<Goal> ranked_goal(Formulation& model);

}  // namespace shopsat
