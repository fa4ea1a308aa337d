#include "bindings/bindings.hpp"
#include "search/local/annealing.hpp"
#include "search/local/iterated_greedy.hpp"
#include "search/local/neighbourhood_search.hpp"
#include "search/local/path_relinking.hpp"

namespace shopsat {

namespace {
uint64_t seed_alone(nb::handle /*settings*/, uint64_t seed) { return seed; }

template <class Search>
void bind_guided(nb::module_& module, const char* name) {
  bind_search<Search, seed_alone>(module, name)
      .def("guide", &Search::guide, "schedule"_a, WithoutGil())
      .def("work", &Search::work);
}

}  // namespace

void bind_local(nb::module_& module) {
  bind_guided<PathRelinking>(module, "PathRelinking");
  bind_guided<NeighbourhoodSearch>(module, "NeighbourhoodSearch");
  bind_guided<IteratedGreedy>(module, "IteratedGreedy");
  bind_guided<Annealing>(module, "Annealing");
}

}  // namespace shopsat
