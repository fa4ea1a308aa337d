// What Python sees of the native module. Each file here binds one folder, and holds no algorithm.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

namespace shopsat {

namespace nb = nanobind;
using namespace nb::literals;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

void bind_model(nb::module_& module);
void bind_bounds(nb::module_& module);
void bind_lazy(nb::module_& module);
void bind_proofs(nb::module_& module);

}  // namespace shopsat
