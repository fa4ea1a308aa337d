#include "bindings/bindings.hpp"
#include "search/local/annealing.hpp"
#include "search/local/iterated_greedy.hpp"
#include "search/local/neighbourhood_search.hpp"
#include "search/local/path_relinking.hpp"
#include "search/local/tour_search.hpp"

namespace shopsat {

namespace {
uint64_t seed_alone(nb::handle /*settings*/, uint64_t seed) { return seed; }

template <class Kind>
auto bind_guided(nb::module_& module, const char* name) {
  return bind_search<Kind, seed_alone, GuidedSearch>(module, name);
}

}  // namespace

void bind_local(nb::module_& module) {
  bind_guided<PathRelinking>(module, "PathRelinking");
  bind_guided<NeighbourhoodSearch>(module, "NeighbourhoodSearch");
  bind_guided<IteratedGreedy>(module, "IteratedGreedy");
  bind_guided<TourSearch>(module, "TourSearch").def_static("suits", &TourSearch::suits, "shop"_a);
  bind_guided<Annealing>(module, "Annealing");
}

}  // namespace shopsat
