// Jobs whose lags are all fixed: the no-wait model of Grimes and Hebrard (2010). Merging each pair of jobs'
// overlapping intervals goes past it.
#include <algorithm>
#include <map>
#include <utility>

#include "formulation/rules/rules.hpp"
#include "propagators/distances.hpp"

namespace shopsat {
namespace {

constexpr int kMostDistant = 60;  // jobs whose distances from each other are kept

// The offsets between two jobs' starts, strictly between the two ends, at which two of their operations would clash.
using Interval = std::pair<Time, Time>;
using Forbidden = std::map<std::pair<int, int>, std::vector<Interval>>;  // by pair of jobs

std::vector<Interval> merged(std::vector<Interval> intervals) {
  std::ranges::sort(intervals);
  std::vector<Interval> result;
  for (const Interval& next : intervals) {
    if (result.empty() || next.first >= result.back().second) result.push_back(next);
    result.back().second = std::max(result.back().second, next.second);
  }
  return result;
}

Forbidden forbidden_offsets(Formulation& model, const std::vector<MachineGaps>& gaps) {
  const Shop& shop = model.shop;
  Forbidden forbidden;
  for (int machine = 0; machine < count(gaps); ++machine) {
    const std::vector<int>& ops = shop.machines[machine];
    for (int a = 0; a < count(ops); ++a) {
      poll(model.stop);
      for (int b = a + 1; b < count(ops); ++b) {
        const Time lead = model.start[ops[a]].offset - model.start[ops[b]].offset;
        const Interval clash{lead - shop.duration(ops[b]) - gaps[machine].idle(b, a),
                             lead + shop.duration(ops[a]) + gaps[machine].idle(a, b)};
        const std::pair jobs{shop.ops[ops[a]].job, shop.ops[ops[b]].job};
        if (jobs.first != jobs.second) forbidden[jobs].push_back(clash);
        if (jobs.first == jobs.second && clash.second > 0) model.kernel.add_clause({kFalse});
      }
    }
  }
  return forbidden;
}

bool revisits(const Shop& shop) {
  const auto one_job = [&](int a, int b) { return shop.in_sequence(shop.choices[a].op, shop.choices[b].op); };
  return std::ranges::any_of(shop.machines, [&](const std::vector<int>& choices) {
    return std::ranges::adjacent_find(choices, one_job) != choices.end();
  });
}

void add_distances(Formulation& model) {
  const std::vector<Term>& start = model.start;
  std::vector<View> nodes;
  for (const Job& job : model.shop.jobs) nodes.push_back(start[job.first].view);
  std::vector<Arc> arcs;
  for (const Disjunct& pair : model.disjuncts) {
    arcs.push_back({start[pair.a].view, start[pair.b].view, pair.gap_after_a, pair.a_first.view});
    arcs.push_back({start[pair.b].view, start[pair.a].view, pair.gap_after_b, (~pair.a_first).view});
  }
  model.kernel.add_propagator<Distances>(nodes, arcs);
}

}  // namespace

bool jobs_are_rigid(const Formulation& model, const std::vector<MachineGaps>& gaps) {
  const Shop& shop = model.shop;
  if (model.spells_out_orders && revisits(shop)) return false;
  using enum Feature;
  constexpr Features kSupported{job_shop, any_job_cost, releases, deadlines, min_lags, max_lags, setups, operators};
  return shop.within(kSupported) && shop.has(max_lags) && shop.all_lags_fixed() &&
         std::ranges::all_of(gaps, &MachineGaps::pairwise);
}

void add_no_wait(Formulation& model, const std::vector<MachineGaps>& gaps, FormulationOptions options) {
  Kernel& kernel = model.kernel;
  const bool merge = options.rigid_jobs == RigidJobs::merged;
  const int size = count(model.shop.jobs);
  std::vector<Literal> precedes(model.tour_machine == kNone ? 0 : size * size, kFalse);
  for (const auto& [jobs, intervals] : forbidden_offsets(model, gaps)) {
    poll(model.stop);
    Literal past_previous = kTrue;
    for (const auto& [low, high] : merge ? merged(intervals) : intervals) {
      const int a = model.shop.jobs[jobs.first].first;
      const int b = model.shop.jobs[jobs.second].first;
      const Literal past = model.add_disjunct(a, b, high, -low, Disjunct::kRigid);
      kernel.precedences.add(model.start[a], high, model.start[b], past);
      kernel.precedences.add(model.start[b], -low, model.start[a], ~past);
      if (merge) kernel.add_clause({~past, past_previous}, kCycle);
      past_previous = past;
    }
    if (precedes.empty()) continue;
    precedes[jobs.first * size + jobs.second] = past_previous;  // in a flow shop the intervals merge into one
    precedes[jobs.second * size + jobs.first] = ~past_previous;
  }
  if (!precedes.empty()) return add_tour(model, precedes);
  if (options.edge_finding && size <= kMostDistant) add_distances(model);
}

}  // namespace shopsat
