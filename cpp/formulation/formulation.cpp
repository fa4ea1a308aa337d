#include "formulation/formulation.hpp"

#include <algorithm>

#include "bounds/paths.hpp"
#include "formulation/reversal.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/unary.hpp"

namespace shopsat {
namespace {
constexpr int kSmallestUnary = 3;  // for two tasks the disjunct sees everything
}

// Integers come before Booleans, and a machine's pairs are made within the windows that its first setups leave.
Formulation::Formulation(const Shop& instance, Sum limit, FormulationOptions options, const Stop& stopper,
                         const std::function<void(Formulation&)>& extend)
    : shop(instance.checked(kSupported)), stop(stopper), head_(heads(shop)), latest_end_(latest_ends(shop, limit)) {
  const std::vector<MachineGaps> gaps = gaps_by_machine(shop, stop);
  rigid = options.rigid_jobs != RigidJobs::ordinary && jobs_are_rigid(shop, gaps);
  add_times(limit);
  if (!rigid) add_precedences(*this);
  if (shop.has(Feature::open_shop)) add_open_shop(*this);
  if (shop.has(Feature::setups)) add_first_setups(*this, gaps);
  if (rigid) {
    add_no_wait(*this, gaps, options);
  } else {
    add_machines(*this, gaps);
  }
  if (options.edge_finding) add_edge_finding();
  if (shop.has(Feature::operators)) add_operators(*this);
  if (options.break_symmetry) break_reversal(*this);
  if (extend) extend(*this);
  poll(stop);
  kernel.seal();
  goal->restrict(limit);
}

// A rigid job has one variable, and its operations are offsets from it.
void Formulation::add_times(Sum limit) {
  for (int op = 0; op < shop.size(); ++op) {
    const int first = shop.job_of(op).first;
    if (rigid && op > first) {
      start.push_back(start[first] + (head_[op] - head_[first]));
    } else {
      start.push_back({kernel.add_integer(head_[op], latest_end_[op] - shop.duration(op))});
    }
    end.push_back(start[op] + shop.duration(op));
  }
  meanings.push_back([this](const Schedule& schedule, Assignment& values) {
    for (int op = 0; op < shop.size(); ++op) values.set(start[op], schedule.start[op]);
    for (const Disjunct& pair : disjuncts) {
      values.set(pair.a_first, schedule.start[pair.a] + pair.gap_after_a <= schedule.start[pair.b]);
    }
  });
  goal = shop.objective->formulate(*this, limit);
}

std::vector<Term> Formulation::add_completions() {
  const Times earliest = earliest_completions(shop, head_);
  std::vector<Term> completions;
  for (const Job& job : shop.jobs) {
    if (!shop.has(Feature::open_shop)) {
      completions.push_back(end[job.last()]);
      continue;
    }
    completions.push_back({kernel.add_integer(earliest[count(completions)], latest_end_[job.last()])});
    for (int op : shop.finals(job)) kernel.precedences.add(end[op], 0, completions.back(), kTrue);
  }
  meanings.push_back([this, completions](const Schedule& schedule, Assignment& values) {
    for (int job = 0; job < count(completions); ++job)
      values.set(completions[job], shop.completion(shop.jobs[job], schedule));
  });
  return completions;
}

void Formulation::add_edge_finding() {
  for (int side = 0; side < kernel.disjunctions.sides(); ++side) {
    if (kernel.disjunctions.side(side).size >= kSmallestUnary) kernel.add_propagator<Unary>(side);
  }
}

Literal Formulation::add_disjunct(int a, int b, Time gap_after_a, Time gap_after_b) {
  if (kernel.trail.high(start[a]) + gap_after_a <= kernel.trail.low(start[b])) return kTrue;
  if (kernel.trail.high(start[b]) + gap_after_b <= kernel.trail.low(start[a])) return kFalse;
  const Literal a_first = kernel.add_boolean();
  disjuncts.push_back({a_first, a, b, gap_after_a, gap_after_b});
  return a_first;
}

std::vector<Task> Formulation::tasks(const std::vector<int>& ops) const {
  std::vector<Task> result;
  for (int op : ops) result.push_back({start[op], shop.duration(op)});
  return result;
}

Schedule Formulation::oriented(Schedule schedule) const {
  for (const auto& orient : orientations) orient(schedule);
  return schedule;
}

Schedule Formulation::earliest_schedule() const {
  Times starts;
  for (Term term : start) starts.push_back(kernel.trail.low(term));
  return shop.schedule(std::move(starts));
}

}  // namespace shopsat
