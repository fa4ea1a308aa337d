#include "bindings/bindings.hpp"
#include "lazy/lazy_search.hpp"
#include "lazy/witness.hpp"

namespace shopsat {

void bind_lazy(nb::module_& module) {
  nb::enum_<Answer>(module, "Answer")
      .value("FOUND", Answer::found)
      .value("REFUTED", Answer::refuted)
      .value("UNDECIDED", Answer::undecided);

  nb::class_<LazySearch>(module, "LazySearch")
      .def(
          "__init__",
          [](LazySearch* search, const Shop& shop, Sum limit, const Stop& stop, uint64_t seed, bool edge_finding,
             bool break_symmetry) {
            new (search) LazySearch(shop, limit, {{edge_finding, break_symmetry}, seed}, stop);
          },
          "shop"_a, "limit"_a, "stop"_a, "seed"_a, "edge_finding"_a, "break_symmetry"_a, nb::keep_alive<1, 2>(),
          nb::keep_alive<1, 4>(), WithoutGil())
      .def("probe", &LazySearch::probe, "limit"_a, "conflicts"_a, WithoutGil())
      .def("schedule", &LazySearch::schedule)
      .def("restrict", &LazySearch::restrict, "limit"_a)
      .def("guide", &LazySearch::guide, "starts"_a)
      .def("lower_bound", &LazySearch::lower_bound, WithoutGil())
      .def(
          "set_witness",
          [](LazySearch& search, const Starts& starts) {
            search.observe(std::make_unique<Witness>(search.formulation(), starts, search.limit()));
          },
          "starts"_a)
      .def("statistics", [](const LazySearch& search) {
        nb::dict counts;
        counts["nodes"] = search.statistics().nodes;
        counts["conflicts"] = search.statistics().conflicts;
        counts["restarts"] = search.statistics().restarts;
        counts["bounds"] = search.formulation().kernel.work();
        return counts;
      });
}

}  // namespace shopsat
