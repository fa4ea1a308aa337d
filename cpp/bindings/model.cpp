#include "bindings/bindings.hpp"
#include "formulation/objectives/objectives.hpp"

namespace shopsat {

namespace {

std::vector<Job> jobs_of(nb::handle source) {
  const auto release = field<Times>(source, "release");
  const auto deadline = field<Times>(source, "deadline");
  const auto due = field<Times>(source, "due");
  const auto weight = field<std::vector<Sum>>(source, "weight");
  std::vector<Job> jobs;
  for (nb::handle range : source.attr("jobs")) {
    const int job = count(jobs);
    jobs.push_back(
        {field<int>(range, "start"), field<int>(range, "stop"), release[job], deadline[job], due[job], weight[job]});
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

std::vector<Precedence> precedences_of(nb::handle columns) {
  const auto before = field<std::vector<int>>(columns, "before");
  const auto after = field<std::vector<int>>(columns, "after");
  const auto min_lag = field<Times>(columns, "min_lag");
  const auto max_lag = field<std::vector<std::optional<Time>>>(columns, "max_lag");
  std::vector<Precedence> arcs;
  for (int row = 0; row < count(before); ++row) {
    arcs.push_back({before[row], after[row], min_lag[row], max_lag[row].value_or(kNone)});
  }
  return arcs;
}

std::vector<Pool> resources_of(nb::handle source) {
  std::vector<Pool> pools;
  for (nb::handle pool : source.attr("resources")) {
    const auto amounts = field<std::vector<int>>(pool, "amounts");
    std::vector<Need> needs;
    for (int op : field<std::vector<int>>(pool, "ops")) needs.push_back({op, count(pools), amounts[count(needs)]});
    pools.push_back({field<int>(pool, "capacity"), std::move(needs), std::to_string(field<int>(pool, "number"))});
  }
  return pools;
}

// Copies a shopsat.model.shop.Shop.
void copy_shop(Shop* target, nb::handle source) {
  ShopData data;
  for (nb::handle feature : source.attr("features"))
    data.features.add(static_cast<Feature>(field<int>(feature, "bit")));
  data.objective = &objective_of(data.features);
  data.horizon = field<Time>(source, "horizon");
  data.operators = field<std::optional<int>>(source, "operators").value_or(0);
  data.hopeless = field<bool>(source, "hopeless");
  data.jobs = jobs_of(source);
  data.job_order = field<std::vector<int>>(source, "job_order");
  data.resources = resources_of(source);
  data.step = field<Time>(source, "step");
  data.now = field<Time>(source, "now");
  for (const auto& [machine, start, end, every] : field<std::vector<std::array<Time, 4>>>(source, "breaks")) {
    data.breaks.push_back({machine, start, end, every});
  }
  for (const auto [op, start] : field<nb::dict>(source, "fixed_starts")) {
    data.fixed_starts.resize(data.jobs.back().end, kNone);
    data.fixed_starts.at(nb::cast<int>(op)) = nb::cast<Time>(start);
  }
  data.choices = choices_of(source);
  data.precedences = precedences_of(source.attr("precedences"));
  for (const auto [key, time] : field<nb::dict>(source, "setups")) {
    const auto [on, before, after] = nb::cast<std::array<int, 3>>(key);
    data.setup_entries.push_back({on, before, after, nb::cast<Time>(time)});
  }
  new (target) Shop(std::move(data));
}

Times ends_of(const Shop& shop, const Schedule& schedule) {
  Times ends;
  for (int op = 0; op < shop.size(); ++op) ends.push_back(shop.end(schedule, op));
  return ends;
}

}  // namespace

void bind_model(nb::module_& module) {
  nb::class_<Shop>(module, "Shop")
      .def("__init__", &copy_shop, "shop"_a)
      .def("value", &Shop::value, "schedule"_a)
      .def("ends", &ends_of, "schedule"_a);
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<>())
      .def("request", &Stop::request)
      .def_prop_ro("requested", &Stop::requested);
  nb::exception<Unsupported>(module, "Unsupported");
  nb::exception<Stopped>(module, "Stopped");
}

}  // namespace shopsat
