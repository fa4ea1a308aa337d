// What Python sees of the native module. Each file here binds one folder, and holds no algorithm.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "model/shop.hpp"
#include "search/search.hpp"

// A schedule is the named tuple of shopsat.model.schedule on the Python side.
template <>
struct nanobind::detail::type_caster<shopsat::Schedule> {
  NB_TYPE_CASTER(shopsat::Schedule, const_name("Schedule"))

  bool from_python(handle source, uint8_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    std::pair<shopsat::Times, std::vector<int>> fields;
    if (!try_cast(source, fields) || fields.first.size() > fields.second.size()) return false;
    value = {std::move(fields.first), std::move(fields.second)};
    return true;
  }

  static handle from_cpp(const shopsat::Schedule& schedule, rv_policy /*policy*/, cleanup_list* /*cleanup*/) {
    return module_::import_("shopsat.model.schedule").attr("Schedule")(schedule.start, schedule.choice).release();
  }
};

namespace shopsat {

namespace nb = nanobind;
using namespace nb::literals;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

template <class T>
T field(nb::handle object, const char* name) {
  return nb::cast<T>(object.attr(name));
}

// A search's constructor and its declaration. `kReadOptions` reads the engine's settings object.
template <class Kind, auto kReadOptions, class Base = Search>
nb::class_<Kind, Base> bind_search(nb::module_& module, const char* name) {
  return nb::class_<Kind, Base>(module, name)
      .def(
          "__init__",
          [](Kind* search, const Shop& shop, Sum limit, nb::handle settings, uint64_t seed, const Stop& stop) {
            const auto options = kReadOptions(settings, seed);
            const nb::gil_scoped_release released;
            new (search) Kind(shop, limit, options, stop);
          },
          "shop"_a, "limit"_a, "settings"_a, "seed"_a, "stop"_a, nb::keep_alive<1, 2>(), nb::keep_alive<1, 6>())
      .def_static("supported", [] { return Kind::kSupported.bits(); });
}

void bind_model(nb::module_& module);
void bind_bounds(nb::module_& module);
void bind_certificates(nb::module_& module);
void bind_searches(nb::module_& module);
void bind_lazy(nb::module_& module);
void bind_local(nb::module_& module);
void bind_papers(nb::module_& module);
void bind_proofs(nb::module_& module);

}  // namespace shopsat
