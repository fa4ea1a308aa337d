// A state of the search of Mencía et al.: a job shop in which each job's first few operations are scheduled.
#pragma once

#include <algorithm>

#include "bounds/relaxations.hpp"

namespace shopsat {

struct PartialSchedule {
  explicit PartialSchedule(const Shop& shop);

  bool finished(int job) const { return next[job] == shop->jobs[job].end; }
  // The earliest start of an operation, were its job ready at `job_ready`.
  Time head(int op, Time job_ready) const {
    return std::max(
        {job_ready, machine_free[shop->ops[op].machine], operator_free.empty() ? 0 : operator_free.front()});
  }
  Time head_of_next(int job) const { return head(next[job], job_free[job]); }

  // Starts the job's next operation at its head, with the operator who became free last before that.
  void schedule_next(int job, Times& starts);
  // Operations of duration 0 need no choice.
  void skip_empty(int job, Times& starts);

  // OG&T: the jobs whose next operation may be scheduled next, without losing every optimal schedule.
  std::vector<int> choices() const;

  const Shop* shop;
  std::vector<int> next;  // by job: its first unscheduled operation
  std::vector<Time> job_free;
  std::vector<Time> machine_free;
  std::vector<Time> operator_free;  // sorted; empty if operators are no limit
};

}  // namespace shopsat
