#include "bindings/bindings.hpp"
#include "model/shop.hpp"

namespace shopsat {

namespace {

// Copies a shopsat.model.shop.Shop.
void copy_shop(Shop* target, nb::handle source) {
  const auto release = field<std::vector<Time>>(source, "release");
  const auto deadline = field<std::vector<Time>>(source, "deadline");
  const auto machine = field<std::vector<int>>(source, "machine");
  const auto duration = field<std::vector<Time>>(source, "duration");
  const auto family = field<std::vector<int>>(source, "family");
  const auto min_lag = field<std::vector<Time>>(source, "min_lag");
  const auto max_lag = field<std::vector<std::optional<Time>>>(source, "max_lag");
  std::vector<Job> jobs;
  std::vector<Operation> ops;
  for (nb::handle range : source.attr("jobs")) {
    const int job = count(jobs);
    jobs.push_back({field<int>(range, "start"), field<int>(range, "stop"), release[job], deadline[job]});
    for (int op = jobs[job].first; op < jobs[job].end; ++op) {
      ops.push_back({job, machine[op], duration[op], family[op], min_lag[op], max_lag[op].value_or(kNone)});
    }
  }
  std::vector<SetupTable::Entry> setups;
  for (const auto [key, time] : field<nb::dict>(source, "setups")) {
    const auto [on, before, after] = nb::cast<std::array<int, 3>>(key);
    setups.push_back({on, before, after, nb::cast<Time>(time)});
  }
  const Shop::Rules rules{field<bool>(source, "is_open"), field<bool>(source, "flow_time"),
                          field<std::optional<int>>(source, "operators").value_or(0), field<Time>(source, "horizon")};
  new (target) Shop(rules, std::move(jobs), std::move(ops), setups);
}

}  // namespace

void bind_model(nb::module_& module) {
  nb::class_<Shop>(module, "Shop").def("__init__", &copy_shop, "shop"_a).def("value", &Shop::value, "starts"_a);
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<>())
      .def("request", &Stop::request)
      .def_prop_ro("requested", &Stop::requested);
  nb::exception<Stopped>(module, "Stopped");
}

}  // namespace shopsat
