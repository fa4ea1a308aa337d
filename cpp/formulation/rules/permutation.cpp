// All machines take the jobs in one order, so each pair of jobs has one Boolean.
#include <algorithm>

#include "formulation/rules/rules.hpp"

namespace shopsat {
namespace {

// Of the operations of two jobs that meet on a machine, the longest two.
std::optional<Disjunct> longest_meeting(const Shop& shop, const Job& a, const Job& b,
                                        const std::vector<std::pair<int, int>>& meetings) {
  std::optional<Disjunct> longest;
  for (const auto& [own_step, other_step] : meetings) {
    const int one = a.first + own_step;
    const int other = b.first + other_step;
    if (shop.duration(one) == 0 || shop.duration(other) == 0) continue;
    if (longest && shop.duration(one) + shop.duration(other) <= longest->gap_after_a + longest->gap_after_b) continue;
    longest = {kTrue, one, other, shop.duration(one), shop.duration(other), Disjunct::kOneOrder};
  }
  return longest;
}

// By pair of jobs: "this one first".
std::vector<Literal> add_job_orders(Formulation& model) {
  const Shop& shop = model.shop;
  const int jobs = count(shop.jobs);
  std::vector<std::pair<int, int>> meetings;  // the pairs of steps of the route that share a machine
  for (int one = 0; one < shop.jobs[0].end; ++one) {
    for (int other = 0; other < shop.jobs[0].end; ++other) {
      if (shop.ops[one].machine == shop.ops[other].machine) meetings.emplace_back(one, other);
    }
  }
  std::vector<Literal> first(static_cast<size_t>(jobs) * jobs, kTrue);
  for (int a = 0; a < jobs; ++a) {
    poll(model.stop);
    for (int b = a + 1; b < jobs; ++b) {
      std::optional<Disjunct> longest = longest_meeting(shop, shop.jobs[a], shop.jobs[b], meetings);
      if (!longest) continue;
      first[a * jobs + b] = longest->a_first = model.kernel.add_boolean();
      first[b * jobs + a] = ~longest->a_first;
      model.disjuncts.push_back(*longest);
      if (model.ranks.empty()) continue;
      model.kernel.precedences.add(model.ranks[a], 1, model.ranks[b], longest->a_first);
      model.kernel.precedences.add(model.ranks[b], 1, model.ranks[a], ~longest->a_first);
    }
  }
  return first;
}

}  // namespace

// Operations of duration 0 keep no order. Unless some step takes time in every job, three jobs could then form a cycle
// over three machines.
void add_ranks(Formulation& model) {
  const Shop& shop = model.shop;
  for (int step = 0; step < shop.jobs[0].end; ++step) {
    if (std::ranges::all_of(shop.jobs, [&](const Job& job) { return shop.duration(job.first + step) > 0; })) return;
  }
  while (model.ranks.size() < shop.jobs.size())
    model.ranks.push_back({model.kernel.add_integer(0, count(shop.jobs) - 1)});
  model.meanings.push_back([&model](const Schedule& schedule, Valuation& values) {
    int rank = 0;
    for (int job : job_order_of(model.shop, schedule)) values.set(model.ranks[job], rank++);
  });
}

void add_permutation(Formulation& model, const std::vector<MachineGaps>& gaps) {
  const Shop& shop = model.shop;
  const std::vector<Literal> first = add_job_orders(model);
  for (int machine = 0; machine < count(gaps); ++machine) {
    const std::vector<int>& ops = shop.machines[machine];
    const int size = count(ops);
    std::vector<OptionalTask> tasks;
    std::vector<Literal> precedes(size * size, kFalse);
    Times idle(shop.has(Feature::setups) ? size * size : 0);
    for (int a = 0; a < size; ++a) {
      poll(model.stop);
      tasks.push_back(model.task_of(ops[a]));
      for (int b = 0; b < size; ++b) {
        const int one = shop.ops[ops[a]].job;
        const int other = shop.ops[ops[b]].job;
        if (one != other) precedes[a * size + b] = first[one * count(shop.jobs) + other];
        if (one == other && a < b) {
          precedes[a * size + b] =
              model.add_disjunct(ops[a], ops[b], shop.duration(ops[a]), shop.duration(ops[b]), Disjunct::kMachine);
          precedes[b * size + a] = ~precedes[a * size + b];
        }
        if (!idle.empty()) idle[a * size + b] = gaps[machine].idle(a, b);
      }
    }
    model.add_unary(true, model.kernel.optional_disjunctions.add(tasks, precedes, idle, true), machine);
    add_lingering(model, machine, precedes, gaps[machine]);
    if (!model.orders.empty()) model.orders[machine] = precedes;
    if (!gaps[machine].pairwise()) add_successions(model, ops, precedes);
  }
}

}  // namespace shopsat
