// A shop as variables and constraints on a kernel. Each rule of the problem is one method.
#pragma once

#include <functional>
#include <optional>

#include "formulation/machine_gaps.hpp"
#include "kernel/kernel.hpp"
#include "kernel/task.hpp"
#include "propagators/sum.hpp"

namespace shopsat {

// A choice between a + gap_after_a <= b, if the literal is true, and b + gap_after_b <= a.
struct Disjunct {
  Literal a_first;
  int a;  // operations; where jobs are rigid, the first of each job
  int b;
  Time gap_after_a;
  Time gap_after_b;
};

// A Boolean that says which operation directly follows which on a machine. `before` is kNone for the first.
struct Succession {
  Literal literal;
  int before;
  int after;
};

// How to model jobs whose lags are all fixed.
enum class RigidJobs {
  merged,    // a variable per job, and a Boolean per interval of forbidden offsets
  unmerged,  // a variable per job, and a Boolean per pair of operations
  ordinary,  // as any other job
};

struct FormulationOptions {
  bool edge_finding = true;
  bool break_symmetry = true;  // only where time can be reversed
  RigidJobs rigid_jobs = RigidJobs::merged;
};

class Formulation {
 public:
  // Admits the schedules whose value is at most `limit`. `extend` may add propagators. Throws Stopped.
  Formulation(const Shop& shop, Sum limit, FormulationOptions options, const Stop& stop,
              const std::function<void(Formulation&)>& extend = {});

  // At the root: from now on, admits only values up to `limit`.
  void restrict(Sum limit);
  // At the root: a literal under which the value is at most `limit`.
  Literal assume(Sum limit);
  // No schedule within the current bounds has a smaller value.
  Sum least_value() const;

  // Every operation at its earliest start: a schedule, once all disjuncts and the operators are settled.
  Starts earliest_starts() const;
  // `starts`, or its reverse if the symmetry was broken the other way.
  Starts oriented(Starts starts) const;

  const Shop& shop;
  bool rigid = false;  // whether each job is one variable
  Kernel kernel;
  std::vector<Term> start;       // by operation
  std::vector<Term> completion;  // by job
  std::optional<View> makespan;
  std::vector<Disjunct> disjuncts;
  std::vector<Succession> successions;

 private:
  void add_times(Sum limit);
  void add_job_orders();
  void add_objective();
  void add_machine(const std::vector<int>& ops, const MachineGaps& gaps);
  void add_first_setups(const std::vector<int>& ops, const MachineGaps& gaps);
  std::vector<Literal> add_resource(const std::vector<int>& ops, const MachineGaps* gaps);
  void add_edge_finding();
  void add_distances();
  void add_successions(const std::vector<int>& ops, const std::vector<Literal>& precedes);
  void add_forbidden_offsets(const std::vector<MachineGaps>& gaps, bool merge);
  void add_operators();
  void break_symmetry();
  Literal add_disjunct(int a, int b, Time gap_after_a, Time gap_after_b);
  std::vector<Task> tasks(const std::vector<int>& ops) const;

  const Stop& stop_;
  BoundedSum* completions_ = nullptr;
  std::optional<Disjunct> symmetry_;  // the disjunct that is fixed to break it
};

}  // namespace shopsat
