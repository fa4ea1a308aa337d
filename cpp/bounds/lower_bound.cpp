#include "bounds/lower_bound.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace shopsat {

namespace {

// Runs whichever ready work is greatest by `less`, and calls `finish(work, end)` as each ends.
// The ready ones are a heap at the front of `works`, in the places of those that have arrived.
template <class Less, class Finish>
void run_preemptively(std::vector<Work>& works, Less less, Finish finish) {
  std::ranges::sort(works, {}, &Work::head);
  auto ready_end = works.begin();
  Sum now = 0;
  for (auto next = works.begin(); next != works.end() || ready_end != works.begin();) {
    if (ready_end == works.begin()) now = std::max(now, next->head);
    for (; next != works.end() && next->head <= now; std::push_heap(works.begin(), ready_end, less))
      std::iter_swap(ready_end++, next++);
    Work& running = works.front();
    const Sum run = next == works.end() ? running.duration : std::min(running.duration, next->head - now);
    now += run;
    if ((running.duration -= run) > 0) continue;
    finish(running, now);
    std::pop_heap(works.begin(), ready_end--, less);
  }
}

class Relaxations {
 public:
  explicit Relaxations(const Shop& shop) : shop_(shop), head_(heads(shop)), tail_(tails(shop)) {
    for (const Job& job : shop.jobs) {
      Sum work = 0;
      for (int op = job.first; op < job.end; ++op) work += shop.duration(op);
      work_.push_back(work);
      completion_.push_back(shop.open ? job.release + work : head_[job.last()] + shop.duration(job.last()));
      total_completion_ += completion_.back();
    }
  }

  Sum makespan() const {
    Sum bound = std::ranges::max(completion_);
    for (const std::vector<int>& machine : shop_.machines) {
      std::vector<Work> works;
      for (int op : machine) works.push_back({head_[op], shop_.duration(op), tail_[op]});
      bound = std::max(bound, preemptive_makespan(works));
    }
    return shop_.operators ? std::max(bound, operators_makespan()) : bound;
  }

  Sum flow_time() const {
    Sum bound = total_completion_;
    for (const std::vector<int>& machine : shop_.machines) bound = std::max(bound, machine_completions(machine));
    if (shop_.operators) bound = std::max(bound, operators_completions());
    return bound - shop_.total_release();
  }

 private:
  // The work that is released at or after a time is shared among the operators from then on.
  Sum operators_makespan() const {
    std::vector<int> order = in_time_order(head_);
    Sum bound = 0;
    Sum work = 0;
    Time tail = std::numeric_limits<Time>::max();
    for (auto op = order.rbegin(); op != order.rend(); ++op) {
      work += shop_.duration(*op);
      tail = std::min(tail, tail_[*op]);
      bound = std::max(bound, head_[*op] + (work + shop_.operators - 1) / shop_.operators + tail);
    }
    return bound;
  }

  // A job counts once: its visits become one piece of work, with the first one's head and the last one's tail.
  Sum machine_completions(const std::vector<int>& machine) const {
    std::vector<Work> works;
    Sum others = total_completion_;
    int job = kNone;
    for (int op : machine) {
      if (shop_.ops[op].job != job) {
        job = shop_.ops[op].job;
        others -= completion_[job];
        works.push_back({head_[op], 0, 0});
      }
      works.back().duration += shop_.duration(op);
      works.back().tail = tail_[op];
    }
    for (const Work& work : works) others += work.tail;
    std::vector<Sum> ends;
    preemptive_ends(works, ends);
    return std::accumulate(ends.begin(), ends.end(), others);
  }

  // Mencía's h_OP: the operators as parallel machines, and every job ready at the earliest release.
  Sum operators_completions() const {
    std::vector<Sum> works = work_;
    std::vector<Sum> free_at(shop_.operators, std::ranges::min(shop_.jobs, {}, &Job::release).release);
    return shortest_first_completions(works, free_at);
  }

  const Shop& shop_;
  std::vector<Time> head_;
  std::vector<Time> tail_;
  std::vector<Sum> work_;        // by job
  std::vector<Sum> completion_;  // by job, if it were alone
  Sum total_completion_ = 0;
};

}  // namespace

std::vector<Time> heads(const Shop& shop) {
  std::vector<Time> head(shop.size());
  for (const Job& job : shop.jobs) {
    Time time = job.release;
    for (int op = job.first; op < job.end; ++op) {
      head[op] = time;
      if (!shop.open) time += shop.duration(op) + shop.ops[op].min_lag;
    }
  }
  return head;
}

std::vector<Time> tails(const Shop& shop) {
  std::vector<Time> tail(shop.size());
  if (shop.open) return tail;
  for (const Job& job : shop.jobs) {
    for (int op = job.last() - 1; op >= job.first; --op) {
      tail[op] = shop.ops[op].min_lag + shop.duration(op + 1) + tail[op + 1];
    }
  }
  return tail;
}

Sum preemptive_makespan(std::vector<Work>& works) {
  Sum makespan = 0;
  run_preemptively(
      works, [](const Work& a, const Work& b) { return a.tail < b.tail; },
      [&](const Work& work, Sum end) { makespan = std::max(makespan, end + work.tail); });
  return makespan;
}

void preemptive_ends(std::vector<Work>& works, std::vector<Sum>& ends) {
  ends.clear();
  run_preemptively(
      works, [](const Work& a, const Work& b) { return a.duration > b.duration; },
      [&](const Work&, Sum end) { ends.push_back(end); });
}

Sum shortest_first_completions(std::vector<Sum>& durations, std::vector<Sum>& free_at) {
  std::ranges::sort(durations);
  std::ranges::make_heap(free_at, std::greater());
  Sum total = 0;
  for (Sum duration : durations) {
    std::ranges::pop_heap(free_at, std::greater());
    total += free_at.back() += duration;
    std::ranges::push_heap(free_at, std::greater());
  }
  return total;
}

Sum lower_bound(const Shop& shop) {
  const Relaxations relaxations(shop);
  return shop.flow_time ? relaxations.flow_time() : relaxations.makespan();
}

}  // namespace shopsat
