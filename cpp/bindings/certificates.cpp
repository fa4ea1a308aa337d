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

// Copies a shopsat.certificates.statement.Statement.
checker::Statement statement_of(nb::handle source) {
  using checker::Number;
  std::map<std::string, checker::Pool> pools;
  using Needs = std::vector<std::pair<int, Number>>;
  for (const auto& [name, pool] : field<std::map<std::string, std::pair<Number, Needs>>>(source, "pools"))
    pools[name] = {pool.first, pool.second};
  return {field<std::string>(source, "tick"),
          field<Number>(source, "step"),
          field<Number>(source, "horizon"),
          rows<checker::Rank, std::vector<std::pair<checker::Term, Number>>, Number>(source, "ranks"),
          field<bool>(source, "open"),
          field<bool>(source, "one_order"),
          field<bool>(source, "reversible"),
          field<int>(source, "machines"),
          rows<checker::Way, int, int, Number>(source, "ways"),
          rows<checker::Operation, int, int, bool, Number, Number, Number, Number, int, int>(source, "ops"),
          rows<checker::Job, int, int, Number, Number, Number, bool, Number, std::vector<int>>(source, "jobs"),
          std::move(pools),
          rows<checker::Break, int, Number, Number, Number>(source, "breaks"),
          field<std::map<std::array<int, 3>, Number>>(source, "setups"),
          rows<checker::Planned, int, Number, Number, int>(source, "planned")};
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
