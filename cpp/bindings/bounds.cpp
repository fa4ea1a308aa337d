#include "bindings/bindings.hpp"
#include "bounds/relaxations.hpp"
#include "heuristics/crosh.hpp"
#include "heuristics/first_schedule.hpp"
#include "heuristics/shift_left.hpp"

namespace shopsat {

void bind_bounds(nb::module_& module) {
  module.def("lower_bound", &lower_bound, "shop"_a, WithoutGil());
  module.def("first_schedule", &first_schedule, "shop"_a, "seed"_a, "stop"_a, WithoutGil());
  module.def("late_schedule", &late_schedule, "shop"_a, "seed"_a, "stop"_a, WithoutGil());
  module.def("schedule_like", &schedule_like, "shop"_a, "model"_a, "stop"_a, WithoutGil());
  module.def("crosh_supported", [] { return kCroshSupports.bits(); });
  module.def("crosh", &crosh, "shop"_a, "iterations"_a, "seed"_a, "stop"_a, WithoutGil());
  module.def("shift_left", &shift_left, "shop"_a, "schedule"_a, WithoutGil());
}

}  // namespace shopsat
