// Turns a list of jobs into a schedule: each entry starts that job's next operation, behind all that is placed so far.
#pragma once

#include <algorithm>
#include <limits>

#include "model/shop.hpp"

namespace shopsat {

class ListScheduler {
 public:
  // For a job shop without maximum lags. It does not look at deadlines.
  explicit ListScheduler(const Shop& shop)
      : shop_(shop),
        starts_(shop.size()),
        jobs_(shop.jobs.size()),
        machines_(shop.machines.size()),
        operators_(shop.operators + 1),
        releases_(shop.total_release()) {}

  // Returns the value. A job is in the list once for each of its operations.
  Sum run(const std::vector<int>& list) {
    for (int job = 0; job < count(jobs_); ++job) jobs_[job] = {shop_.jobs[job].first, shop_.jobs[job].release};
    std::ranges::fill(machines_, Progress{kNone, 0});
    std::ranges::fill(operators_, 0);
    operators_.back() = std::numeric_limits<Time>::max();
    for (int job : list) place(jobs_[job]);
    Sum total = -releases_;
    Time latest = 0;
    for (const Progress& job : jobs_) {
      total += job.free_at;
      latest = std::max(latest, job.free_at);
    }
    return shop_.flow_time ? total : latest;
  }
  const Starts& starts() const { return starts_; }

 private:
  struct Progress {
    int op;  // a job's next, or a machine's last
    Time free_at;
  };

  void place(Progress& job) {
    const int op = job.op++;
    const Operation& operation = shop_.ops[op];
    Time start = job.free_at;
    if (operation.duration > 0) {
      Progress& machine = machines_[operation.machine];
      start = std::max(start, machine.free_at + shop_.setup(machine.op, op));
      if (shop_.operators) start = staff(start, operation.duration);
      machine = {op, start + operation.duration};
    }
    starts_[op] = start;
    job.free_at = start + operation.duration + operation.min_lag;
  }

  // Takes the operator who has been free for the shortest time, and keeps the times in order without a branch.
  Time staff(Time ready, Time duration) {
    Time* const free_at = operators_.data();
    const Time start = std::max(ready, free_at[0]);
    const Time end = start + duration;
    for (int place = 0, size = shop_.operators; place < size; ++place) {
      const Time next = free_at[place + 1];
      const Time own = free_at[place];
      free_at[place] = next <= start ? own : std::max(own, std::min(next, end));
    }
    return start;
  }

  const Shop& shop_;
  Starts starts_;
  std::vector<Progress> jobs_;
  std::vector<Progress> machines_;
  std::vector<Time> operators_;  // when each is free, in rising order, and then a time that never comes
  Sum releases_;
};

}  // namespace shopsat
