// The machines, their setups and the operators.
#include <algorithm>
#include <map>
#include <utility>

#include "formulation/formulation.hpp"
#include "propagators/at_most_one.hpp"
#include "propagators/cumulative.hpp"
#include "propagators/distances.hpp"
#include "propagators/unary.hpp"

namespace shopsat {

namespace {

constexpr int kMostDistant = 60;   // rigid jobs whose distances from each other are kept
constexpr int kSmallestUnary = 3;  // for two tasks the disjunct sees everything

// The offsets between two jobs' starts, strictly between the two ends, at which two of their operations would clash.
using Interval = std::pair<Time, Time>;

std::vector<Interval> merged(std::vector<Interval> intervals) {
  std::ranges::sort(intervals);
  std::vector<Interval> result;
  for (const Interval& next : intervals) {
    if (result.empty() || next.first >= result.back().second) result.push_back(next);
    result.back().second = std::max(result.back().second, next.second);
  }
  return result;
}

}  // namespace

// The Boolean alone; the caller ties it to the start times. A pair that the windows keep apart needs none.
Literal Formulation::add_disjunct(int a, int b, Time gap_after_a, Time gap_after_b) {
  if (kernel.trail.high(start[a]) + gap_after_a <= kernel.trail.low(start[b])) return kTrue;
  if (kernel.trail.high(start[b]) + gap_after_b <= kernel.trail.low(start[a])) return kFalse;
  const Literal a_first = kernel.add_boolean();
  disjuncts.push_back({a_first, a, b, gap_after_a, gap_after_b});
  return a_first;
}

// `ops` run one at a time. Returns the matrix of "a precedes b", by place in `ops`.
std::vector<Literal> Formulation::add_resource(const std::vector<int>& ops, const MachineGaps* gaps) {
  const int size = count(ops);
  std::vector<Literal> precedes(size * size, kFalse);
  std::vector<Time> idle(gaps && !shop.setups.empty() ? size * size : 0);
  for (int a = 0; a < size; ++a) {
    poll(stop_);
    for (int b = a + 1; b < size; ++b) {
      const Time after_a = idle.empty() ? 0 : idle[a * size + b] = gaps->idle(a, b);
      const Time after_b = idle.empty() ? 0 : idle[b * size + a] = gaps->idle(b, a);
      const bool chained = !shop.open && shop.ops[ops[a]].job == shop.ops[ops[b]].job;
      const Literal a_first =
          chained ? kTrue
                  : add_disjunct(ops[a], ops[b], shop.duration(ops[a]) + after_a, shop.duration(ops[b]) + after_b);
      precedes[a * size + b] = a_first;
      precedes[b * size + a] = ~a_first;
    }
  }
  if (size >= 2) kernel.disjunctions.add(tasks(ops), precedes, idle);
  return precedes;
}

void Formulation::add_machine(const std::vector<int>& ops, const MachineGaps& gaps) {
  const std::vector<Literal> precedes = add_resource(ops, &gaps);
  if (!gaps.pairwise()) add_successions(ops, precedes);
}

void Formulation::add_distances() {
  std::vector<View> nodes;
  for (const Job& job : shop.jobs) nodes.push_back(start[job.first].view);
  std::vector<Arc> arcs;
  for (const Disjunct& pair : disjuncts) {
    arcs.push_back({start[pair.a].view, start[pair.b].view, pair.gap_after_a, pair.a_first.view});
    arcs.push_back({start[pair.b].view, start[pair.a].view, pair.gap_after_b, (~pair.a_first).view});
  }
  kernel.add_propagator<Distances>(nodes, arcs);
}

void Formulation::add_edge_finding() {
  if (rigid && count(shop.jobs) <= kMostDistant) add_distances();
  for (int side = 0; side < kernel.disjunctions.sides(); ++side) {
    if (kernel.disjunctions.side(side).size >= kSmallestUnary) kernel.add_propagator<Unary>(side);
  }
}

void Formulation::add_first_setups(const std::vector<int>& ops, const MachineGaps& gaps) {
  for (int place = 0; place < count(ops); ++place) {
    kernel.add_clause({at_least(start[ops[place]], gaps.idle(kNone, place))});
  }
}

// Each operation directly follows something, and nothing is directly followed twice. Time rules out cycles, so these
// Booleans form the machine's sequence, and they follow by propagation once its disjuncts are decided.
void Formulation::add_successions(const std::vector<int>& ops, const std::vector<Literal>& precedes) {
  const int size = count(ops);
  std::vector<std::vector<Literal>> follows(size);
  for (int a = kNone; a < size; ++a) {
    poll(stop_);
    const int before = a == kNone ? kNone : ops[a];
    std::vector<Literal> followed;
    for (int b = 0; b < size; ++b) {
      if (a == b) continue;
      const Literal next = kernel.add_boolean();
      successions.push_back({next, before, ops[b]});
      followed.push_back(next);
      follows[b].push_back(next);
      const Time setup = shop.setup(before, ops[b]);
      if (a == kNone) {
        kernel.add_clause({~next, at_least(start[ops[b]], setup)});
      } else {
        kernel.add_clause({~next, precedes[a * size + b]});
        kernel.precedences.add(start[before], shop.duration(before) + setup, start[ops[b]], next);
      }
    }
    kernel.add_propagator<AtMostOne>(followed);
  }
  for (const std::vector<Literal>& clause : follows) kernel.add_clause(clause);
}

// The no-wait model of Grimes and Hebrard (2010). Merging each pair of jobs' overlapping intervals goes past it.
void Formulation::add_forbidden_offsets(const std::vector<MachineGaps>& gaps, bool merge) {
  std::map<std::pair<int, int>, std::vector<Interval>> forbidden;  // by pair of jobs
  for (int machine = 0; machine < count(gaps); ++machine) {
    const std::vector<int>& ops = shop.machines[machine];
    for (int a = 0; a < count(ops); ++a) {
      poll(stop_);
      for (int b = a + 1; b < count(ops); ++b) {
        const Time lead = start[ops[a]].offset - start[ops[b]].offset;
        const Interval clash{lead - shop.duration(ops[b]) - gaps[machine].idle(b, a),
                             lead + shop.duration(ops[a]) + gaps[machine].idle(a, b)};
        const std::pair jobs{shop.ops[ops[a]].job, shop.ops[ops[b]].job};
        if (jobs.first != jobs.second) forbidden[jobs].push_back(clash);
        if (jobs.first == jobs.second && clash.second > 0) kernel.add_clause({kFalse});
      }
    }
  }
  for (const auto& [jobs, intervals] : forbidden) {
    poll(stop_);
    Literal past_previous = kTrue;
    for (const auto& [low, high] : merge ? merged(intervals) : intervals) {
      const int a = shop.jobs[jobs.first].first;
      const int b = shop.jobs[jobs.second].first;
      const Literal past = add_disjunct(a, b, high, -low);
      kernel.precedences.add(start[a], high, start[b], past);
      kernel.precedences.add(start[b], -low, start[a], ~past);
      if (merge) kernel.add_clause({~past, past_previous});
      past_previous = past;
    }
  }
}

void Formulation::add_operators() {
  std::vector<int> ops;
  for (const std::vector<int>& machine : shop.machines) ops.insert(ops.end(), machine.begin(), machine.end());
  kernel.add_propagator<Cumulative>(tasks(ops), shop.operators, makespan);
  kernel.add_propagator<Cumulative>(mirrors(tasks(ops)), shop.operators, std::nullopt);
}

std::vector<Task> Formulation::tasks(const std::vector<int>& ops) const {
  std::vector<Task> result;
  for (int op : ops) result.push_back({start[op], shop.duration(op)});
  return result;
}

}  // namespace shopsat
