#include <numeric>

#include "propagators/at_most_one.hpp"
#include "propagators/tour.hpp"
#include "propagators/unary_with_setups.hpp"
#include "tests/models.hpp"

namespace shopsat {
namespace {

constexpr int kTasks = 4;

// The tasks on one machine, in three families.
std::shared_ptr<Shop> shop_of(const std::vector<Task>& tasks, Random& random) {
  ShopData data;
  data.horizon = 100;
  for (int op = 0; op < count(tasks); ++op) {
    data.jobs.push_back({op, op + 1, 0, data.horizon});
    data.choices.push_back({op, 0, tasks[op].duration, op % 3});
  }
  std::vector<SetupTable::Entry> entries;
  for (int pair = 0; pair < 9; ++pair)
    entries.push_back({pair / 3, pair % 3, pair % 4 == 0 ? 0 : random.between(1, 3)});
  data.features = {Feature::setups};
  data.resources.push_back({Resource::kMachine, 0, 1, nullptr, std::make_shared<SetupTable>(entries, 3, 1)});
  return std::make_shared<Shop>(data);
}

Rule machine_with_setups(Kernel& kernel, Random& random) {
  const std::vector<Task> tasks = random_tasks(kernel, random, kTasks, 14);
  const std::shared_ptr<Shop> shop = shop_of(tasks, random);
  const std::vector<Literal> precedes = add_pairs(kernel, kTasks);
  Times idle;
  for (int pair = 0; pair < kTasks * kTasks; ++pair) idle.push_back(shop->setup(pair / kTasks, pair % kTasks));
  const int side = kernel.disjunctions.add(tasks, precedes, idle);
  const auto setups = std::make_shared<Changeovers>(*shop, shop->machines[0]);
  for (int direction : {side, side + 1})
    kernel.add_propagator<UnaryWithSetups>(kernel.disjunctions.side(direction), kernel.disjunctions.side(direction ^ 1),
                                           setups);
  kernel.seal();
  return [tasks, precedes, idle, shop](Values& values) { return in_sequence(tasks, precedes, idle, values); };
}

// Each task has one predecessor, of which the depot may be one, and starts at least its distance after that one.
Rule tour(Kernel& kernel, Random& random) {
  constexpr int kCities = kTasks + 1;
  std::vector<Term> starts;
  for (const Task& task : random_tasks(kernel, random, kTasks, 11)) starts.push_back(task.start);
  TourCosts distances(kCities);
  std::vector<Literal> next(kCities * kCities, kFalse);
  std::vector<std::vector<Literal>> entering(kTasks);
  for (int from = 0; from < kCities; ++from) {
    std::vector<Literal> leaving;
    for (int to = 0; to < kTasks; ++to) {
      if (from == to) continue;
      const Time distance = random.between(1, 5);
      const Literal arc = next[from * kCities + to] =
          leaving.emplace_back(entering[to].emplace_back(kernel.add_boolean()));
      distances(from, to) = distance;
      from == kTasks ? kernel.add_clause({~arc, at_least(starts[to], distance)})
                     : kernel.precedences.add(starts[from], distance, starts[to], arc);
    }
    if (from < kTasks) next[from * kCities + kTasks] = kTrue;
    kernel.add_propagator<AtMostOne>(leaving);
  }
  for (const std::vector<Literal>& arcs : entering) {
    kernel.add_clause(arcs);
    kernel.add_propagator<AtMostOne>(arcs);
  }
  kernel.add_propagator<Tour>(starts, distances, next, kWindows, Stop());
  kernel.seal();
  return [=](Values& values) {
    std::vector<int> order(kTasks);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int city) { return value(values, starts[city]); });
    for (const std::vector<Literal>& arcs : entering) {
      for (Literal arc : arcs) assign(values, arc.view, 0);
    }
    for (int from = kTasks; int to : order) {
      if ((from == kTasks ? 0 : value(values, starts[from])) + distances(from, to) > value(values, starts[to]))
        return false;
      assign(values, next[std::exchange(from, to) * kCities + to].view, 1);
    }
    return true;
  };
}

}  // namespace

std::vector<Family> setup_families() {
  return {
      {"edge finding with setups", machine_with_setups, Reason::kStored, true, true},
      {"a tour", tour, Reason::kStored, true, true},
  };
}

}  // namespace shopsat
