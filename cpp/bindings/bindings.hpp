// What Python sees of the native module. Each file here binds one folder, and holds no algorithm.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "model/search.hpp"
#include "model/shop.hpp"

namespace shopsat {

namespace nb = nanobind;
using namespace nb::literals;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

template <class T>
T field(nb::handle object, const char* name) {
  return nb::cast<T>(object.attr(name));
}

// The constructor and the methods that model/search.hpp lists. `kReadOptions` reads the engine's settings object.
template <class Search, auto kReadOptions>
nb::class_<Search> bind_search(nb::module_& module, const char* name) {
  return nb::class_<Search>(module, name)
      .def(
          "__init__",
          [](Search* search, const Shop& shop, Sum limit, nb::handle settings, uint64_t seed, const Stop& stop) {
            const auto options = kReadOptions(settings, seed);
            const nb::gil_scoped_release released;
            new (search) Search(shop, limit, options, stop);
          },
          "shop"_a, "limit"_a, "settings"_a, "seed"_a, "stop"_a, nb::keep_alive<1, 2>(), nb::keep_alive<1, 6>())
      .def("probe", &Search::probe, "limit"_a, "conflicts"_a, WithoutGil())
      .def("schedule", &Search::schedule)
      .def("restrict", &Search::restrict, "limit"_a)
      .def("lower_bound", &Search::lower_bound, WithoutGil())
      .def("statistics", [](const Search& search) {
        nb::dict counts;
        counts["nodes"] = search.statistics().nodes;
        counts["conflicts"] = search.statistics().conflicts;
        counts["restarts"] = search.statistics().restarts;
        return counts;
      });
}

void bind_model(nb::module_& module);
void bind_bounds(nb::module_& module);
void bind_lazy(nb::module_& module);
void bind_local(nb::module_& module);
void bind_papers(nb::module_& module);
void bind_proofs(nb::module_& module);

}  // namespace shopsat
