#include "bindings/bindings.hpp"
#include "lazy/lazy_search.hpp"
#include "lazy/proof_log.hpp"
#include "lazy/witness.hpp"

namespace shopsat {

namespace {

auto disjuncts(const LazySearch& search) {
  std::vector<std::array<int, 3>> rows;
  for (const Disjunct& pair : search.formulation().disjuncts) rows.push_back({pair.a, pair.b, pair.gap_after_a});
  return rows;
}

auto successions(const LazySearch& search) {
  std::vector<std::array<int, 2>> rows;
  for (const Succession& next : search.formulation().successions) rows.push_back({next.before, next.after});
  return rows;
}

ProofLog* log_proof(LazySearch& search, std::vector<Sum> starts, std::vector<Sum> disjuncts,
                    std::vector<Sum> successions) {
  auto log = std::make_unique<ProofLog>(search.formulation(), VariableMap{starts, disjuncts, successions});
  ProofLog* const result = log.get();
  search.observe(std::move(log));
  return result;
}

}  // namespace

void bind_lazy(nb::module_& module) {
  nb::class_<ProofLog>(module, "ProofLog").def("take", [](ProofLog& log) {
    const std::string text = log.take();
    return nb::bytes(text.data(), text.size());
  });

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
      .def("disjuncts", &disjuncts)
      .def("successions", &successions)
      .def("log_proof", &log_proof, "starts"_a, "disjuncts"_a, "successions"_a, nb::rv_policy::reference_internal)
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
