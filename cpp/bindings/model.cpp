#include <map>

#include "bindings/bindings.hpp"

namespace shopsat {

namespace {

std::vector<Job> jobs_of(nb::handle source) {
  const auto release = field<Times>(source, "release");
  const auto deadline = field<Times>(source, "deadline");
  const auto due = field<Times>(source, "due");
  const auto weight = field<std::vector<Sum>>(source, "weight");
  const auto has_due = field<std::vector<bool>>(source, "has_due");
  std::vector<Job> jobs;
  for (nb::handle range : source.attr("jobs")) {
    const int job = count(jobs);
    jobs.push_back({field<int>(range, "start"), field<int>(range, "stop"), release[job], deadline[job], due[job],
                    weight[job], has_due[job]});
  }
  return jobs;
}

std::vector<Choice> choices_of(nb::handle source) {
  const nb::object columns = source.attr("choices");
  const auto op = field<std::vector<int>>(columns, "op");
  const auto machine = field<std::vector<int>>(columns, "machine");
  const auto duration = field<Times>(columns, "duration");
  const auto family = field<std::vector<int>>(source, "family");
  std::vector<Choice> choices;
  for (int row = 0; row < count(op); ++row) choices.push_back({op[row], machine[row], duration[row], family[op[row]]});
  for (nb::handle row : source.attr("pausing")) choices[nb::cast<int>(row)].pauses = true;
  return choices;
}

std::vector<OperationArc> arcs_of(nb::handle columns) {
  const auto before = field<std::vector<int>>(columns, "before");
  const auto leaves = field<std::vector<int>>(columns, "leaves");
  const auto lag = field<Times>(columns, "lag");
  const auto after = field<std::vector<int>>(columns, "after");
  const auto reaches = field<std::vector<int>>(columns, "reaches");
  std::vector<OperationArc> arcs;
  for (int row = 0; row < count(before); ++row)
    arcs.push_back({{before[row], leaves[row]}, {after[row], reaches[row]}, lag[row]});
  return arcs;
}

// Resources that share their breaks or their setups in Python share them here too.
class Sharer {
 public:
  Sharer(int families, int tables) : families_(families), tables_(tables) {}

  std::shared_ptr<const Calendar> calendar(nb::handle breaks) {
    std::shared_ptr<const Calendar>& found = calendars_[breaks.ptr()];
    if (found || nb::len(breaks) == 0) return found;
    std::vector<Break> own;
    for (nb::handle each : breaks)
      own.push_back({nb::cast<Time>(each[0]), nb::cast<Time>(each[1]), nb::cast<Time>(each[2])});
    return found = std::make_shared<Calendar>(own);
  }

  std::shared_ptr<const SetupTable> setups(nb::handle table) {
    std::shared_ptr<const SetupTable>& found = setups_[table.ptr()];
    if (found || table.is_none()) return found;
    std::vector<SetupTable::Entry> entries;
    for (const auto [pair, time] : field<nb::dict>(table, "times"))
      entries.push_back({nb::cast<int>(pair[0]), nb::cast<int>(pair[1]), nb::cast<Time>(time)});
    return found = std::make_shared<SetupTable>(entries, families_, tables_, setups(table.attr("shared")));
  }

 private:
  int families_;
  int tables_;
  std::map<PyObject*, std::shared_ptr<const Calendar>> calendars_;
  std::map<PyObject*, std::shared_ptr<const SetupTable>> setups_;
};

std::vector<Resource> resources_of(nb::handle source, const std::vector<Choice>& choices) {
  int families = 1;
  for (const Choice& choice : choices) families = std::max(families, choice.family + 1);
  Sharer sharer(families, static_cast<int>(field<nb::list>(source, "setup_tables").size()));
  std::vector<Resource> resources;
  for (nb::handle each : source.attr("resources")) {
    resources.push_back({static_cast<Resource::Kind>(field<int>(each, "kind")), field<int>(each, "number"),
                         field<int>(each, "capacity"), sharer.calendar(each.attr("breaks")),
                         sharer.setups(each.attr("setups"))});
  }
  return resources;
}

void copy_requirements(nb::handle columns, ShopData& data) {
  const auto op = field<std::vector<int>>(columns, "op");
  const auto amount = field<std::vector<int>>(columns, "amount");
  for (nb::handle among : columns.attr("among")) {
    const int row = count(data.further_requirements);
    const int first = count(data.choices) + count(data.further_options);
    for (nb::handle resource : among) data.further_options.push_back(nb::cast<int>(resource));
    data.further_requirements.push_back(
        {op[row], amount[row], first, count(data.choices) + count(data.further_options)});
  }
}

Feature feature_of(nb::handle source) { return static_cast<Feature>(uint64_t{1} << field<int>(source, "bit")); }

Objective objective_of(nb::handle source) {
  Objective objective{{}, field<int>(source, "rank")};
  for (nb::handle goal : source.attr("goals")) {
    WeightedSum& rank = objective.ranks.emplace_back();
    for (nb::handle part : goal.attr("parts"))
      rank.parts.push_back({&term_among({feature_of(part[0])}), nb::cast<Sum>(part[1])});
    if (!goal.attr("cap").is_none()) rank.cap = field<Sum>(goal, "cap");
  }
  return objective;
}

// Copies a shopsat.model.shop.Shop.
void copy_shop(Shop* target, nb::handle source) {
  ShopData data;
  for (nb::handle feature : source.attr("features")) data.features.add(feature_of(feature));
  data.objective = objective_of(source);
  data.horizon = field<Time>(source, "horizon");
  data.hopeless = field<bool>(source, "hopeless");
  data.jobs = jobs_of(source);
  data.job_order = field<std::vector<int>>(source, "job_order");
  data.step = field<Time>(source, "step");
  data.now = field<Time>(source, "now");
  for (const auto [op, start] : field<nb::dict>(source, "fixed_starts")) {
    data.fixed_starts.resize(data.jobs.back().end, kNone);
    data.fixed_starts.at(nb::cast<int>(op)) = nb::cast<Time>(start);
  }
  for (const auto [op, slot] : field<nb::dict>(source, "planned")) {
    data.planned.resize(data.jobs.back().end);
    data.planned.at(nb::cast<int>(op)) = {field<Time>(slot, "start"), field<Time>(slot, "earliest"),
                                          field<Time>(slot, "latest"), field<int>(slot, "choice")};
  }
  data.choices = choices_of(source);
  data.resources = resources_of(source, data.choices);
  copy_requirements(source.attr("requirements"), data);
  data.arcs = arcs_of(source.attr("arcs"));
  data.back_arcs = arcs_of(source.attr("back_arcs"));
  new (target) Shop(std::move(data));
}

}  // namespace

void bind_model(nb::module_& module) {
  nb::class_<Shop>(module, "Shop")
      .def("__init__", &copy_shop, "shop"_a)
      .def("value", &Shop::value, "schedule"_a)
      .def("value_in", &Shop::value_in, "rank"_a, "schedule"_a)
      .def("ends", &Shop::ends, "schedule"_a);
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<>())
      .def("request", &Stop::request)
      .def_prop_ro("requested", &Stop::requested);
  nb::exception<Unsupported>(module, "Unsupported");
  nb::exception<Stopped>(module, "Stopped");
}

}  // namespace shopsat
