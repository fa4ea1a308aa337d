#include "bindings/bindings.hpp"
#include "search/local/blocking/blocking_search.hpp"
#include "search/local/order/order_search.hpp"
#include "search/local/order/shapes.hpp"
#include "search/local/plant/plant_search.hpp"
#include "search/local/tabu/path_relinking.hpp"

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
  bind_guided<OrderSearch>(module, "OrderSearch").def_static("suits", &OrderSearch::suits, "shop"_a);
  bind_guided<BlockingSearch>(module, "BlockingSearch").def_static("suits", &BlockingSearch::suits, "shop"_a);
  module.def("is_tour", &order::is_tour, "shop"_a);
  bind_guided<PlantSearch>(module, "PlantSearch");
}

}  // namespace shopsat
