#include "bindings/bindings.hpp"
#include "local/neighbourhood_search.hpp"
#include "local/path_relinking.hpp"

namespace shopsat {

namespace {
uint64_t seed_alone(nb::handle /*settings*/, uint64_t seed) { return seed; }
}  // namespace

void bind_local(nb::module_& module) {
  bind_search<PathRelinking, seed_alone>(module, "PathRelinking")
      .def("guide", &PathRelinking::guide, "starts"_a, WithoutGil());
  bind_search<NeighbourhoodSearch, seed_alone>(module, "NeighbourhoodSearch")
      .def("guide", &NeighbourhoodSearch::guide, "starts"_a, WithoutGil());
}

}  // namespace shopsat
