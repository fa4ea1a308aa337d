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

Break break_of(nb::handle rest) { return {nb::cast<Time>(rest[0]), nb::cast<Time>(rest[1]), nb::cast<Time>(rest[2])}; }

std::shared_ptr<const Away> away_of(nb::handle absences) {
  std::vector<Away::Absence> own;
  for (nb::handle each : absences) own.push_back({break_of(each[0]), nb::cast<int>(each[1])});
  return own.empty() ? nullptr : std::make_shared<Away>(std::move(own));
}

std::vector<SetupTable::Entry> entries_of(const nb::dict& times) {
  std::vector<SetupTable::Entry> entries;
  for (const auto [pair, time] : times)
    entries.push_back({nb::cast<int>(pair[0]), nb::cast<int>(pair[1]), nb::cast<Time>(time)});
  return entries;
}

// A dict of numbers as a list of that size, or as an empty one.
std::vector<int> spread(nb::handle source, const char* name, int size, int otherwise) {
  std::vector<int> list;
  for (const auto [place, number] : field<nb::dict>(source, name)) {
    list.resize(size, otherwise);
    list.at(nb::cast<int>(place)) = nb::cast<int>(number);
  }
  return list;
}

// Resources that share their breaks or their setups in Python share them here too.
class Sharer {
 public:
  Sharer(int families, int tables) : families_(families), tables_(tables) {}

  std::shared_ptr<const Calendar> calendar(nb::handle breaks) {
    std::shared_ptr<const Calendar>& found = calendars_[breaks.ptr()];
    if (found || nb::len(breaks) == 0) return found;
    std::vector<Break> own;
    for (nb::handle each : breaks) own.push_back(break_of(each));
    return found = std::make_shared<Calendar>(own);
  }

  std::shared_ptr<const SetupTable> setups(nb::handle table) {
    std::shared_ptr<const SetupTable>& found = setups_[table.ptr()];
    if (found || table.is_none()) return found;
    const auto entries = entries_of(field<nb::dict>(table, "times"));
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
                         sharer.setups(each.attr("setups")), away_of(each.attr("away")), field<int>(each, "room")});
  }
  return resources;
}

void copy_requirements(nb::handle columns, ShopData& data) {
  const auto op = field<std::vector<int>>(columns, "op");
  const auto amount = field<std::vector<int>>(columns, "amount");
  const auto skill = field<std::vector<int>>(columns, "skill");
  const auto fallback = field<std::vector<int>>(columns, "fallback");
  for (nb::handle among : columns.attr("among")) {
    const int row = count(data.further_requirements);
    const int first = count(data.choices) + count(data.further_options);
    Requirement required{op[row], amount[row], first, first, kNone, skill[row]};
    for (nb::handle resource : among) {
      if (data.further_options.emplace_back(nb::cast<int>(resource)) == fallback[row])
        required.fallback = required.end_option;
      ++required.end_option;
    }
    data.further_requirements.push_back(required);
  }
}

// Travel, overlap, blocking and batches.
void copy_flow(nb::handle source, ShopData& data) {
  const int size = data.jobs.back().end;
  data.least_travel = spread(source, "least_travel", size, kNone);
  if (const auto travel = entries_of(field<nb::dict>(source, "travel")); !travel.empty())
    data.travel = std::make_shared<SetupTable>(travel, count(data.resources), 1);
  for (const auto [mark, work] : field<nb::dict>(source, "shares"))
    (nb::cast<int>(mark) == Point::kSent ? data.work_until_sent : data.work_until_last_share) = nb::cast<Times>(work);
  for (int op : field<std::vector<int>>(source, "blocking")) {
    data.blocking.resize(size);
    data.blocking.at(op) = true;
  }
  data.sizes = field<std::vector<int>>(source, "sizes");
  data.batch_kinds = spread(source, "batch_kind", count(data.choices), kNone);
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
  data.fixed_starts = spread(source, "fixed_starts", data.jobs.back().end, kNone);
  data.releases = spread(source, "releases", data.jobs.back().end, 0);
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
  copy_flow(source, data);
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
