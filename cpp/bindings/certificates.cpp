#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>

#include "bindings/bindings.hpp"
#include "proof/checker/certificate/certificate.hpp"
#include "proof/log/publish.hpp"
#include "proof/log/root_arguments.hpp"

namespace shopsat {
namespace {

// Each row of a list is a tuple of the struct's first fields.
template <class Row, class... Fields>
std::vector<Row> rows(nb::handle source, const char* name) {
  std::vector<Row> found;
  for (nb::handle row : source.attr(name))
    found.push_back(std::apply([](auto... fields) { return Row{fields...}; }, nb::cast<std::tuple<Fields...>>(row)));
  return found;
}

using Number = checker::Number;

checker::Rule checked_rule(const std::array<Number, 3>& times) { return {times[0], times[1], times[2]}; }

std::vector<checker::Pool> checked_pools(nb::handle source) {
  std::vector<checker::Pool> pools;
  for (nb::handle row : source.attr("pools")) {
    checker::Pool& pool = pools.emplace_back();
    pool.capacity = field<Number>(row, "capacity");
    pool.needs = field<std::vector<std::pair<int, Number>>>(row, "needs");
    pool.absences = rows<checker::Rule, Number, Number, Number>(row, "absences");
    for (const auto& [times, amount] : field<std::vector<std::pair<std::array<Number, 3>, Number>>>(row, "away"))
      pool.away.emplace_back(checked_rule(times), amount);
    pool.same_hours = field<int>(row, "same_hours");
  }
  return pools;
}

// Copies a shopsat.certificates.statement.Statement.
checker::Statement statement_of(nb::handle source) {
  std::vector<checker::Break> breaks;
  for (const auto& [machine, times] : field<std::vector<std::pair<int, std::array<Number, 3>>>>(source, "breaks"))
    breaks.push_back({machine, checked_rule(times)});
  const auto places = field<std::map<std::string, int>>(source, "pool_places");
  return {field<std::string>(source, "tick"),
          field<Number>(source, "step"),
          field<Number>(source, "horizon"),
          rows<checker::Rank, std::vector<std::pair<checker::Term, Number>>, Number>(source, "ranks"),
          field<bool>(source, "open"),
          field<bool>(source, "one_order"),
          field<bool>(source, "reversible"),
          field<int>(source, "machines"),
          rows<checker::Way, int, int, Number>(source, "ways"),
          rows<checker::Operation, int, int, bool, bool, bool, Number, Number, Number, Number, int, int>(source, "ops"),
          rows<checker::Job, int, int, Number, Number, Number, bool, Number, std::vector<int>>(source, "jobs"),
          checked_pools(source),
          {places.begin(), places.end()},
          std::move(breaks),
          field<std::map<std::array<int, 3>, Number>>(source, "setups"),
          rows<checker::Planned, int, Number, Number, int>(source, "planned"),
          rows<checker::Need, int, Number, std::vector<int>>(source, "needs"),
          rows<checker::Shares, Number, Number>(source, "shares"),
          rows<checker::Lot, int, Number, Number>(source, "lots"),
          field<std::vector<std::vector<Number>>>(source, "detours")};
}

void bind_checker(nb::module_& module) {
  nb::exception<checker::Rejected>(module, "Rejected");
  nb::enum_<checker::Term>(module, "CheckedTerm")
      .value("MAKESPAN", checker::Term::makespan)
      .value("MAX_TARDINESS", checker::Term::max_tardiness)
      .value("FLOW_TIME", checker::Term::flow_time)
      .value("TARDINESS", checker::Term::tardiness)
      .value("LATE_JOBS", checker::Term::late_jobs)
      .value("EARLINESS", checker::Term::earliness)
      .value("LEAD_TIME", checker::Term::lead_time)
      .value("SETUP_TIME", checker::Term::setup_time)
      .value("CHANGES", checker::Term::changes);
  nb::class_<checker::Statement>(module, "Statement")
      .def("__init__", [](checker::Statement* target, nb::handle source) {
        new (target) checker::Statement(statement_of(source));
      });
  nb::class_<checker::Progress>(module, "CheckProgress")
      .def(nb::init<>())
      .def("abandon", [](checker::Progress& progress) { progress.abandoned = true; })
      .def_prop_ro("done", [](const checker::Progress& progress) { return progress.done.load(); });
  module.def("check_certificate", &checker::check_certificate, "statement"_a, "axioms"_a, "proof"_a, "threads"_a,
             "progress"_a, WithoutGil());
}

void bind_log(nb::module_& module) {
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const std::system_error& error) {
      PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), error.code().message()).ptr());
    }
  });
  nb::class_<Sink>(module, "Sink");
  nb::class_<Outbox, Sink>(module, "Outbox").def(nb::init<>()).def("take", [](Outbox& outbox) {
    const Words words = outbox.take();
    return nb::bytes(words.data(), words.size() * sizeof(int32_t));
  });
  nb::class_<Draft, Sink>(module, "Draft")
      .def(
          "__init__", [](Draft* draft, const Shop&, const std::filesystem::path& path) { new (draft) Draft(path); },
          "shop"_a, "path"_a, nb::keep_alive<1, 2>())
      .def("enrol", &Draft::enrol)
      .def(
          "append",
          [](Draft& draft, int author, const nb::bytes& chunk) {
            draft.append(author, {static_cast<const int32_t*>(chunk.data()), chunk.size() / sizeof(int32_t)});
          },
          "author"_a, "chunk"_a)
      .def("refuted", &Draft::refuted)
      .def("seal", &Draft::seal)
      .def("discard", &Draft::discard)
      .def("publish", &publish, "limit"_a, "axioms"_a, "proof"_a, "stop"_a, WithoutGil());
  module.def("root_arguments", &root_arguments, "shop"_a, WithoutGil());
}

}  // namespace

void bind_certificates(nb::module_& module) {
  bind_checker(module);
  bind_log(module);
}

}  // namespace shopsat
