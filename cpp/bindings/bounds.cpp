#include "bindings/bindings.hpp"
#include "bounds/relaxations.hpp"
#include "builder/first_schedule.hpp"
#include "plan/waits.hpp"
#include "search/papers/tree/crosh.hpp"

namespace shopsat {

void bind_bounds(nb::module_& module) {
  module.def("lower_bound", &lower_bound, "shop"_a, WithoutGil());
  module.def("first_schedule", &first_schedule, "shop"_a, "seed"_a, "stop"_a, WithoutGil());
  module.def(
      "is_valid", [](const Shop& shop, const Schedule& schedule) { return rank_of(shop, schedule).is_valid(); },
      "shop"_a, "schedule"_a);
  module.def("schedule_like", &schedule_like, "shop"_a, "model"_a, "stop"_a, WithoutGil());
  module.def("crosh_supported", [] { return kCroshSupports.bits(); });
  module.def("crosh", &crosh, "shop"_a, "iterations"_a, "seed"_a, "stop"_a, WithoutGil());
  module.def("retimed", &retimed, "shop"_a, "schedule"_a, WithoutGil());
}

}  // namespace shopsat
