// Tests each rule that gives no explanation against its definition, written out over all subsets.
#include <algorithm>
#include <numeric>

#include "propagators/forbidden_intervals.hpp"
#include "propagators/theta_rules.hpp"
#include "search/papers/tree/nogoods.hpp"
#include "search/papers/tree/precedence_graph.hpp"
#include "support/restarts.hpp"
#include "tests/harness.hpp"
#include "tests/models.hpp"

namespace shopsat {
namespace {

constexpr int kRounds = 3000;
constexpr Time kFar = 1000;

// Random windows on one resource, and what the definitions say of each subset, given as a bit mask.
struct Windows {
  explicit Windows(Random& random) : size(random.between(1, 7)), duration(size), rules(draw(random)) {
    for (int task = 0; task < size; ++task) {
      rules.earliest_start[task] = random.between(-5, 15);
      rules.latest_end[task] = rules.earliest_start[task] + duration[task] + random.between(0, 18);
    }
    rules.prepare();
  }

  const std::vector<Time>& draw(Random& random) {
    for (Time& each : duration) each = random.between(1, 6);
    return duration;
  }

  template <class Predicate>
  int those(Predicate predicate) const {
    int set = 0;
    for (int task = 0; task < size; ++task) set |= predicate(task) << task;
    return set;
  }
  template <class Value>
  Time greatest(int set, Value value) const {
    Time most = -kFar;
    for (int task = 0; task < size; ++task) most = std::max(most, set >> task & 1 ? value(task) : -kFar);
    return most;
  }
  Time completion(int set) const {
    Time latest = -kFar;
    for (int part = set; part != 0; part = (part - 1) & set) {
      Time end = -greatest(part, [&](int task) { return -rules.earliest_start[task]; });
      for (int task = 0; task < size; ++task) end += (part >> task & 1) * duration[task];
      latest = std::max(latest, end);
    }
    return latest;
  }
  Time latest_end(int set) const {
    return greatest(set, [&](int task) { return rules.latest_end[task]; });
  }
  Time latest_start(int task) const { return rules.latest_end[task] - duration[task]; }
  int all() const { return (1 << size) - 1; }

  int size;
  std::vector<Time> duration;
  ThetaRules rules;
};

// `changes` returns whether the rule deduced something, and must do so often enough for the test to mean anything.
template <class Check>
void on_random_windows(Check changes) {
  Random random(1);
  int deductions = 0;
  for (int round = 0; round < kRounds; ++round) {
    Windows windows(random);
    deductions += changes(windows);
  }
  require(deductions > kRounds / 20, "too few deductions");
}

void overload() {
  on_random_windows([](Windows& w) {
    bool expected = false;
    for (int set = 1; set <= w.all(); ++set) expected |= w.completion(set) > w.latest_end(set);
    require(w.rules.overloaded() == expected, "overload differs");
    require(w.rules.completion() == w.completion(w.all()), "the earliest completion differs");
    return expected;
  });
}

void detectable_precedences() {
  on_random_windows([](Windows& w) {
    w.rules.detectable_precedences();
    for (int task = 0; task < w.size; ++task) {
      const Time start = w.rules.earliest_start[task];
      const int before =
          w.those([&](int other) { return other != task && start + w.duration[task] > w.latest_start(other); });
      require(w.rules.new_start[task] == std::max(start, w.completion(before)), "a start differs");
    }
    return w.rules.new_start != w.rules.earliest_start;
  });
}

void edge_finding() {
  on_random_windows([](Windows& w) {
    if (w.rules.overloaded()) return false;
    w.rules.edge_finding();
    for (int task = 0; task < w.size; ++task) {
      Time start = w.rules.earliest_start[task];
      for (int set = 1; set <= w.all(); ++set) {
        if (!(set >> task & 1) && w.completion(set | 1 << task) > w.latest_end(set))
          start = std::max(start, w.completion(set));
      }
      require(w.rules.new_start[task] == start, "a start differs");
    }
    return w.rules.new_start != w.rules.earliest_start;
  });
}

// Vilím's algorithm may need several rounds for what the definition gives in one. It moves whenever that does, and
// never further.
void not_last() {
  on_random_windows([](Windows& w) {
    w.rules.not_last();
    for (int task = 0; task < w.size; ++task) {
      Time end = w.rules.latest_end[task];
      for (int set = 1; set <= w.all(); ++set) {
        if (set >> task & 1 || w.completion(set) <= w.latest_start(task)) continue;
        end = std::min(end, w.greatest(set, [&](int other) { return w.latest_start(other); }));
      }
      require(w.rules.new_end[task] >= end, "an end moved too far");
      require((w.rules.new_end[task] < w.rules.latest_end[task]) == (end < w.rules.latest_end[task]),
              "an end did not move");
    }
    return w.rules.new_end != w.rules.latest_end;
  });
}

Shop random_open_shop(Random& random, int jobs, int machines) {
  ShopData data;
  data.features = {Feature::open_shop, Feature::makespan};
  data.objective = Objective::of(makespan_term());
  data.horizon = kFar;
  for (int job = 0; job < jobs; ++job) {
    data.jobs.push_back({job * machines, (job + 1) * machines, 0, kFar});
    for (int machine = 0; machine < machines; ++machine) {
      data.choices.push_back({count(data.choices), machine, random.between(1, 20)});
    }
  }
  for (int machine = 0; machine < machines; ++machine) data.resources.push_back({Resource::kMachine, machine});
  for (int job = 0; job < jobs; ++job) data.resources.push_back({Resource::kJob, job});
  for (int op = 0, size = jobs * machines; op < size; ++op) {
    data.further_requirements.push_back({op, 1, size + op, size + op + 1});
    data.further_options.push_back(machines + op / machines);
  }
  return Shop(data);
}

// On one machine: the least start from `time` on at which the work that fits before it leaves room for the rest.
void forbidden_intervals() {
  Random random(1);
  const Stop stop;
  int deductions = 0;
  for (int round = 0; round < kRounds; ++round) {
    const Shop shop = random_open_shop(random, 4, 1);
    std::vector<Time> sums{0};
    for (const Operation& op : shop.ops) {
      for (int index = count(sums); index-- > 0;) sums.push_back(sums[index] + op.duration);
    }
    std::ranges::sort(sums);
    const Time slack = random.between(0, 4);
    const Time time = random.between(0, sums.back());
    Time expected = time;
    while (std::ranges::none_of(sums, [&](Time sum) { return sum <= expected && expected - sum <= slack; })) ++expected;

    Formulation model(shop, sums.back() + slack, {false, false}, stop, [](Formulation&) {});
    Kernel& kernel = model.kernel;
    kernel.add_clause({at_least(model.start[0], time)});
    if (kernel.refuted()) continue;
    const bool consistent = ForbiddenIntervals(kernel, 0, *model.makespan).propagate();
    require(
        consistent ? kernel.trail.low(model.start[0]) == expected : expected + shop.duration(0) > sums.back() + slack,
        "a start differs");
    deductions += expected > time;
  }
  require(deductions > kRounds / 20, "too few deductions");
}

// Against Floyd and Warshall, along random dives with backtracking.
void precedence_graph() {
  Random random(1);
  const Stop stop;
  const Shop shop = random_open_shop(random, 6, 6);
  const PrecedenceGraph* graph = nullptr;
  Formulation model(shop, kFar, {false, false}, stop,
                    [&](Formulation& made) { graph = &made.kernel.add_propagator<PrecedenceGraph>(made); });
  Kernel& kernel = model.kernel;
  for (int round = 0; round < kRounds / 5; ++round) {
    require(kernel.propagate(), "an order that no path forbids was refuted");
    std::vector<uint64_t> reach(shop.size());
    std::vector<Literal> open;
    for (const Disjunct& pair : model.disjuncts) {
      if (kernel.trail.holds(pair.a_first)) reach[pair.a] |= uint64_t{1} << pair.b;
      if (kernel.trail.fails(pair.a_first)) reach[pair.b] |= uint64_t{1} << pair.a;
      if (!kernel.trail.fixed(pair.a_first.view)) open.insert(open.end(), {pair.a_first, ~pair.a_first});
    }
    for (int via = 0; via < shop.size(); ++via) {
      for (uint64_t& row : reach) row |= row >> via & 1 ? reach[via] : 0;
    }
    uint64_t earlier = 0;
    for (int from : graph->topological_order()) {
      require((reach[from] & earlier) == 0, "the order is not topological");
      earlier |= uint64_t{1} << from;
      for (int to = 0; to < shop.size(); ++to)
        require(graph->reaches(from, to) == (reach[from] >> to & 1), "the closure differs");
    }
    open.empty() ? kernel.backtrack(random.below(kernel.trail.level()))
                 : kernel.decide(open[random.below(count(open))]);
  }
}

void nogoods_and_their_subsumption() {
  Kernel kernel;
  const Literal a = kernel.add_boolean(), b = kernel.add_boolean(), c = kernel.add_boolean(), d = kernel.add_boolean();
  kernel.seal();
  record_nogoods(kernel, {{a, false}, {b, false}, {c, true}, {d, true}}, kTrue, true);
  record_nogoods(kernel, {{b, false}, {c, true}}, kTrue, true);
  std::vector<std::vector<Literal>> clauses;
  for (const Clauses::Info& info : kernel.clauses.infos()) {
    const std::span<const Literal> literals = kernel.clauses.literals(info.position);
    clauses.emplace_back(literals.begin(), literals.end());
  }
  require(clauses == std::vector<std::vector<Literal>>{{d, ~b, ~a}, {c, ~b}}, "the nogoods differ");
}

// As printed by Malapert et al.
void luby_sequences() {
  const auto first = [](double factor, int number) {
    RestartSequence sequence(RestartSequence::Kind::luby, 1, factor);
    std::vector<int64_t> terms;
    while (count(terms) < number) terms.push_back(sequence.next());
    return terms;
  };
  require(first(2, 15) == std::vector<int64_t>{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8}, "factor 2 differs");
  require(first(3, 13) == std::vector<int64_t>{1, 1, 1, 3, 1, 1, 1, 3, 1, 1, 1, 3, 9}, "factor 3 differs");
}

}  // namespace

std::vector<Test> filtering_tests() {
  return {{"overload", overload},
          {"detectable precedences", detectable_precedences},
          {"edge finding on a theta-lambda tree", edge_finding},
          {"not-last", not_last},
          {"forbidden intervals", forbidden_intervals},
          {"precedence graph", precedence_graph},
          {"nogoods and their subsumption", nogoods_and_their_subsumption},
          {"Luby sequences", luby_sequences}};
}

}  // namespace shopsat
