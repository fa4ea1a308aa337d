// Turns a list of jobs into a schedule: each entry starts that job's next operation, behind all that is placed so far.
#pragma once

#include <algorithm>
#include <limits>

#include "model/fit.hpp"

namespace shopsat {

class ListScheduler {
 public:
  // For the shops that Annealing supports.
  explicit ListScheduler(const Shop& shop)
      : shop_(shop),
        schedule_(shop.schedule(Times(shop.size()))),
        next_(shop.jobs.size()),
        completions_(shop.jobs.size()),
        machines_(shop.machines.size()),
        operators_(shop.operators + 1) {}

  // Returns the value. A job is in the list once for each of its operations.
  Sum run(const std::vector<int>& list) {
    std::ranges::transform(shop_.jobs, next_.begin(), &Job::first);
    std::ranges::fill(machines_, Previous{});
    std::ranges::fill(operators_, 0);
    operators_.back() = std::numeric_limits<Time>::max();
    for (int job : list) completions_[job] = place(next_[job]++);
    return shop_.objective->value(shop_, completions_);
  }

  const Schedule& schedule() const { return schedule_; }

 private:
  // Returns its end.
  Time place(int op) {
    const int choice = schedule_.choice[op];
    const Time duration = shop_.choices[choice].duration;
    Previous& machine = machines_[shop_.choices[choice].machine];
    auto start = static_cast<Time>(earliest_start(shop_, choice, ready_time(shop_, schedule_, op), machine));
    if (duration > 0) {
      if (shop_.operators) start = staff(start, duration);
      machine = {choice, start + duration};
    }
    schedule_.start[op] = start;
    return start + duration;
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
  Schedule schedule_;
  std::vector<int> next_;  // by job: its next operation
  Times completions_;
  std::vector<Previous> machines_;
  Times operators_;  // when each is free, in rising order, and then a time that never comes
};

}  // namespace shopsat
