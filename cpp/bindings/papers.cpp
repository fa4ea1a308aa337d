// The searches of the papers. Each reads its options from the engine's settings object.
#include "bindings/bindings.hpp"
#include "search/papers/blocks/block_search.hpp"
#include "search/papers/operators/operator_search.hpp"
#include "search/papers/tree/tree_search.hpp"

namespace shopsat {

namespace {

// The enumerator at the place of the setting's value among `names`.
template <class Enum>
Enum choice(nb::handle settings, const char* name, std::initializer_list<const char*> names) {
  const auto found = std::ranges::find(names, field<std::string>(settings, name));
  if (found == names.end()) throw std::invalid_argument(name);
  return static_cast<Enum>(found - names.begin());
}

TreeOptions tree_options(nb::handle settings, uint64_t seed) {
  const auto flag = [&](const char* name) { return field<bool>(settings, name); };
  const auto number = [&](const char* name) { return field<double>(settings, name); };
  const auto restarts = choice<RestartSequence::Kind>(settings, "restarts", {"none", "fixed", "geometric", "luby"});
  return {
      .variables =
          choice<VariableChoice>(settings, "branching", {"tdom", "wdeg", "tdom/bweight", "tdom/tweight", "profile"}),
      .weight_offset = number("weight_offset"),
      .top_choices = static_cast<int>(std::min<double>(number("top_choices"), INT32_MAX)),
      .top_share = std::min(number("top_share"), 1.0),
      .values = choice<ValueChoice>(settings, "values", {"lexical", "promise", "guided", "static", "centroid"}),
      .restarts = {restarts, number("restart_scale"), number("restart_factor")},
      .nogoods = flag("nogoods"),
      .subsumption = flag("subsumption"),
      .filtering = {flag("overload"), flag("edge_finding"), flag("not_first_not_last"), flag("detectable_precedences"),
                    flag("makespan_bound")},
      .fixpoint = flag("fixpoint"),
      .forbidden_intervals = flag("forbidden_intervals"),
      .tight_intervals = flag("tight_intervals"),
      .precedence_graph = flag("precedence_graph"),
      .symmetry = choice<Symmetry>(settings, "symmetry", {"none", "start", "prec"}),
      .seed = seed,
  };
}

BlockOptions block_options(nb::handle settings, uint64_t /*seed*/) {
  return {field<bool>(settings, "backjumping"), field<bool>(settings, "forbidden_intervals"),
          field<bool>(settings, "tight_intervals")};
}

OperatorOptions operator_options(nb::handle settings, uint64_t seed) {
  constexpr double kMegabyte = 1e6;
  return {
      .heuristics = {field<bool>(settings, "h_ps"), field<bool>(settings, "h_op")},
      .dominance = field<bool>(settings, "dominance"),
      .compare_f = field<bool>(settings, "compare_f"),
      .shifts = field<bool>(settings, "shifts"),
      .table_bytes = static_cast<int64_t>(std::min(field<double>(settings, "table_mb") * kMegabyte, 1e18)),
      .restarts = field<bool>(settings, "restarts"),
      .restart_scale = field<double>(settings, "restart_scale"),
      .seed = seed,
  };
}

}  // namespace

void bind_papers(nb::module_& module) {
  bind_search<TreeSearch, tree_options>(module, "TreeSearch")
      .def("start_over", &TreeSearch::start_over, WithoutGil())
      .def("nodes_by_depth", [](const TreeSearch& search) { return search.depths().nodes(); })
      .def("disjuncts_by_depth", [](const TreeSearch& search) { return search.depths().disjunct_shares(); })
      .def("runs", [](const TreeSearch& search) {
        std::vector<std::tuple<int64_t, double, double>> rows;
        for (const auto& [nodes, mean_depth, gini] : search.runs()) rows.emplace_back(nodes, mean_depth, gini);
        return rows;
      });
  bind_search<BlockSearch, block_options>(module, "BlockSearch");
  bind_search<OperatorSearch, operator_options>(module, "OperatorSearch");
}

}  // namespace shopsat
