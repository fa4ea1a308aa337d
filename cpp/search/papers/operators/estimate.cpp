#include "search/papers/operators/estimate.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "bounds/paths.hpp"

namespace shopsat {

Estimate::Estimate(const Shop& shop, Heuristics heuristics)
    : shop_(shop), heuristics_(heuristics), tail_(tails(shop)), head_(shop.size()), completion_(shop.jobs.size()) {
  for (const Job& job : shop.jobs) releases_ += job.release;
}

void Estimate::find_heads(const PartialSchedule& state) {
  finished_ = 0;
  first_head_ = std::numeric_limits<Time>::max();
  for (int job = 0; job < count(shop_.jobs); ++job) {
    Time time = state.job_free[job];
    for (int op = state.next[job]; op < shop_.jobs[job].end; time += shop_.duration(op++)) {
      head_[op] = time = shop_.duration(op) > 0 ? state.head(op, time) : time;
    }
    completion_[job] = time;
    if (state.finished(job)) {
      finished_ += time;
    } else {
      first_head_ = std::min(first_head_, head_[state.next[job]]);
    }
  }
}

// With neither heuristic it is g, the flow time so far. Each of the three is exact for a whole schedule.
Sum Estimate::flow_time(const PartialSchedule& state, Sum limit) {
  find_heads(state);
  const auto total = [&](const Times& completions) {
    return std::accumulate(completions.begin(), completions.end(), -releases_);
  };
  const bool with_operators = heuristics_.h_op && shop_.operators();
  Sum bound = with_operators ? operators_relaxation(state) - releases_ : total(state.job_free);
  if (!heuristics_.h_ps) return bound;
  const Sum alone = total(completion_);
  bound = std::max(bound, alone);
  for (int machine = 0; machine < count(shop_.machines) && bound <= limit; ++machine) {
    bound = std::max(bound, alone + machine_delay(state, machine));
  }
  return bound;
}

bool Estimate::in_time() const {
  return std::ranges::equal(completion_, shop_.jobs, std::less_equal(), {}, &Job::deadline);
}

// h_OP: each job's remaining work as one piece, on operators who become free at different times.
Sum Estimate::operators_relaxation(const PartialSchedule& state) {
  numbers_.clear();
  for (int job = 0; job < count(shop_.jobs); ++job) {
    if (!state.finished(job)) numbers_.push_back(shop_.duration(state.next[job]) + tail_[state.next[job]]);
  }
  ends_.clear();
  for (Time free : state.operator_free) ends_.push_back(std::max(free, first_head_));
  return finished_ + shortest_first_completions(numbers_, ends_);
}

// h_PS: how much one machine delays the jobs in all, if its work may be interrupted. A job is delayed if its work
// there ends after its due date, the latest time that costs it nothing. The k-th end is no earlier than it is when
// the shortest remaining work runs first, and it is best matched with the k-th due date.
Sum Estimate::machine_delay(const PartialSchedule& state, int machine) {
  works_.clear();
  numbers_.clear();
  int job = kNone;
  for (int op : shop_.machines[machine]) {
    if (op < state.next[shop_.ops[op].job]) continue;
    if (std::exchange(job, shop_.ops[op].job) != shop_.ops[op].job) {
      works_.push_back({head_[op], 0, 0});
      numbers_.push_back(0);
    }
    works_.back().duration += shop_.duration(op);
    numbers_.back() = completion_[job] - tail_[op];
  }
  if (works_.size() < 2) return 0;
  preemptive_ends(works_, ends_);
  std::ranges::sort(numbers_);
  Sum delay = 0;
  for (size_t rank = 0; rank < ends_.size(); ++rank) delay += std::max<Sum>(0, ends_[rank] - numbers_[rank]);
  return delay;
}

// No more operators count than there are jobs, or machines, with work left.
const std::vector<Time>& Estimate::signature(const PartialSchedule& state) {
  find_heads(state);
  signature_.clear();
  int jobs = 0;
  for (int job = 0; job < count(shop_.jobs); ++job) {
    jobs += !state.finished(job);
    signature_.insert(signature_.end(), head_.begin() + state.next[job], head_.begin() + shop_.jobs[job].end);
  }
  const auto unscheduled = [&](int op) { return op >= state.next[shop_.ops[op].job]; };
  const auto machines =
      std::ranges::count_if(shop_.machines, [&](const auto& ops) { return std::ranges::any_of(ops, unscheduled); });
  for (int person = 0; person < std::min({shop_.operators(), jobs, static_cast<int>(machines)}); ++person) {
    signature_.push_back(std::max(state.operator_free[person], first_head_));
  }
  return signature_;
}

}  // namespace shopsat
