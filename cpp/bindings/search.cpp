#include "bindings/bindings.hpp"
#include "support/gains.hpp"

namespace shopsat {
namespace {

nb::dict counts_of(const Search& search) {
  nb::dict counts;
  counts["nodes"] = search.statistics().nodes;
  counts["conflicts"] = search.statistics().conflicts;
  counts["restarts"] = search.statistics().restarts;
  return counts;
}

}  // namespace

void bind_searches(nb::module_& module) {
  nb::enum_<Answer>(module, "Answer")
      .value("FOUND", Answer::found)
      .value("REFUTED", Answer::refuted)
      .value("UNDECIDED", Answer::undecided);
  nb::class_<Gains>(module, "Gains")
      .def(nb::init<>())
      .def("add", &Gains::add)
      .def("record", &Gains::record, "activity"_a, "work"_a, "gain"_a)
      .def("lately", &Gains::lately, "activity"_a);
  nb::class_<Search>(module, "Search")
      .def("probe", &Search::probe, "limit"_a, "conflicts"_a, WithoutGil())
      .def("schedule", &Search::schedule)
      .def("restrict", &Search::restrict, "limit"_a)
      .def("lower_bound", &Search::lower_bound, WithoutGil())
      .def("statistics", &counts_of);
  nb::class_<GuidedSearch, Search>(module, "GuidedSearch")
      .def("guide", &GuidedSearch::guide, "schedule"_a, WithoutGil())
      .def("work", &GuidedSearch::work);
}

}  // namespace shopsat
