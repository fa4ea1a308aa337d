// The variables, the jobs and the objective. The machines and operators are in resources.cpp.
#include "formulation/formulation.hpp"

#include <algorithm>

#include "bounds/lower_bound.hpp"

namespace shopsat {

Formulation::Formulation(const Shop& instance, Sum limit, FormulationOptions options, const Stop& stop,
                         const std::function<void(Formulation&)>& extend)
    : shop(instance), stop_(stop) {
  std::vector<MachineGaps> gaps;
  for (const std::vector<int>& ops : shop.machines) gaps.emplace_back(shop, ops, stop);
  rigid = options.rigid_jobs != RigidJobs::ordinary && shop.rigid_jobs() &&
          std::ranges::all_of(gaps, &MachineGaps::pairwise);

  add_times(limit);
  add_job_orders();
  add_objective();
  for (int machine = 0; machine < count(gaps); ++machine) {
    add_first_setups(shop.machines[machine], gaps[machine]);
    if (!rigid) add_machine(shop.machines[machine], gaps[machine]);
  }
  if (rigid) add_forbidden_offsets(gaps, options.rigid_jobs == RigidJobs::merged);
  if (options.edge_finding) add_edge_finding();
  if (shop.operators) add_operators();
  if (options.break_symmetry && shop.reversible()) break_symmetry();
  if (extend) extend(*this);
  poll(stop);
  kernel.seal();
  restrict(limit);
}

// A rigid job has one variable, and its operations are offsets from it.
void Formulation::add_times(Sum limit) {
  const std::vector<Time> head = heads(shop);
  const std::vector<Time> tail = tails(shop);
  const auto latest = static_cast<Time>(shop.flow_time ? shop.horizon : std::clamp<Sum>(limit, -1, shop.horizon));
  for (const Job& job : shop.jobs) {
    const Time end = std::min(latest, job.deadline);
    for (int op = job.first; op < job.end; ++op) {
      if (rigid && op > job.first) {
        start.push_back(start[job.first] + (head[op] - job.release));
      } else {
        start.push_back({kernel.add_integer(head[op], end - tail[op] - shop.duration(op))});
      }
    }
    if (!shop.open) completion.push_back(start[job.last()] + shop.duration(job.last()));
    if (shop.open && shop.flow_time) {
      Time work = 0;
      for (int op = job.first; op < job.end; ++op) work += shop.duration(op);
      completion.push_back({kernel.add_integer(job.release + work, end)});
    }
  }
  if (!shop.flow_time) makespan = kernel.add_integer(0, latest);
}

void Formulation::add_job_orders() {
  for (const Job& job : shop.jobs) {
    if (shop.open) add_resource(occupying(shop, job), nullptr);
    if (shop.open || rigid) continue;
    for (int op = job.first; op < job.last(); ++op) {
      const Operation& operation = shop.ops[op];
      kernel.precedences.add(start[op], operation.duration + operation.min_lag, start[op + 1], kTrue);
      if (operation.max_lag == kNone || operation.duration + operation.max_lag >= shop.horizon) continue;
      kernel.precedences.add(start[op + 1], -operation.duration - operation.max_lag, start[op], kTrue);
    }
  }
}

void Formulation::add_objective() {
  for (int index = 0; index < count(shop.jobs); ++index) {
    if (shop.flow_time && !shop.open) break;
    const Job& job = shop.jobs[index];
    for (int op = shop.open ? job.first : job.last(); op < job.end; ++op) {
      if (makespan) {
        kernel.precedences.add_ceiling(start[op], shop.duration(op), *makespan);
      } else {
        kernel.precedences.add(start[op], shop.duration(op), completion[index], kTrue);
      }
    }
  }
  if (shop.flow_time) completions_ = &kernel.add_propagator<BoundedSum>(completion);
}

// Of a schedule and its reverse, one has any given pair in the given order. The longest pair cuts the most.
void Formulation::break_symmetry() {
  if (disjuncts.empty()) return;
  symmetry_ = std::ranges::max(disjuncts, {}, [](const Disjunct& pair) { return pair.gap_after_a + pair.gap_after_b; });
  kernel.add_clause({symmetry_->a_first});
}

Starts Formulation::oriented(Starts starts) const {
  if (!symmetry_ || starts[symmetry_->a] < starts[symmetry_->b]) return starts;
  const auto end = static_cast<Time>(shop.value(starts));
  for (int op = 0; op < shop.size(); ++op) starts[op] = end - starts[op] - shop.duration(op);
  return starts;
}

void Formulation::restrict(Sum limit) {
  makespan ? kernel.add_clause({assume(limit)}) : completions_->restrict(limit + shop.total_release());
}

Literal Formulation::assume(Sum limit) {
  if (!makespan) return completions_->assume(limit + shop.total_release());
  return at_most(*makespan, static_cast<Time>(std::clamp<Sum>(limit, -1, shop.horizon)));
}

Sum Formulation::least_value() const {
  if (!makespan) return completions_->low() - shop.total_release();
  return std::max<Sum>(kernel.trail.low(*makespan), shop.value(earliest_starts()));
}

Starts Formulation::earliest_starts() const {
  Starts starts;
  for (Term term : start) starts.push_back(kernel.trail.low(term));
  return starts;
}

}  // namespace shopsat
