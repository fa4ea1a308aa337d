#include "propagators/cumulative.hpp"

#include <algorithm>
#include <numeric>

namespace shopsat {

Cumulative::Cumulative(Kernel& kernel, std::vector<Task> tasks, int capacity, std::optional<View> end)
    : kernel_(kernel), tasks_(std::move(tasks)), capacity_(capacity), end_(end) {
  for (auto* times : {&earliest_start_, &latest_start_, &earliest_end_}) times->resize(tasks_.size());
  for (auto* order : {&by_earliest_start_, &by_latest_start_, &by_earliest_end_}) {
    order->resize(tasks_.size());
    std::iota(order->begin(), order->end(), 0);
  }
  for (const Task& task : tasks_) kernel.subscribe_to_both(task.start.view);
}

bool Cumulative::propagate() {
  for (int task = 0; task < count(tasks_); ++task) {
    earliest_start_[task] = kernel_.trail.low(tasks_[task].start);
    latest_start_[task] = kernel_.trail.high(tasks_[task].start);
    earliest_end_[task] = earliest_start_[task] + tasks_[task].duration;
  }
  if (!find_full_stretches()) return false;
  for (int task = 0; task < count(tasks_) && !full_.empty(); ++task) {
    if (earliest_start_[task] < latest_start_[task] && !push_past_stretches(task)) return false;
  }
  return !end_ || bound_end();
}

// Sweeps over the compulsory parts, each of which runs from a latest start to an earliest end.
bool Cumulative::find_full_stretches() {
  resort(by_latest_start_, latest_start_.data());
  resort(by_earliest_end_, earliest_end_.data());
  const auto compulsory = [&](int task) { return latest_start_[task] < earliest_end_[task]; };
  full_.clear();
  int running = 0;
  Time since = 0;
  auto starting = by_latest_start_.begin();
  for (int ending : by_earliest_end_) {
    if (!compulsory(ending)) continue;
    for (; starting != by_latest_start_.end() && latest_start_[*starting] < earliest_end_[ending]; ++starting) {
      if (!compulsory(*starting)) continue;
      since = latest_start_[*starting];
      if (++running > capacity_) return refute_overload(since);
    }
    if (running-- == capacity_) full_.push_back({since, earliest_end_[ending]});
  }
  return true;
}

bool Cumulative::refute_overload(Time time) {
  kernel_.stored.begin();
  for (int task = 0, cited = 0; cited <= capacity_; ++task) {
    if (!covers(task, time)) continue;
    kernel_.stored.add(at_most(tasks_[task].start, time));
    kernel_.stored.add(at_least(tasks_[task].end(), time + 1));
    ++cited;
  }
  return kernel_.trail.set(kFalse, kernel_.stored.finish());
}

bool Cumulative::push_past_stretches(int task) {
  const Task& pushed = tasks_[task];
  Time start = earliest_start_[task];
  auto stretch = std::ranges::upper_bound(full_, start, {}, &Stretch::end);
  for (; stretch != full_.end() && stretch->start < start + pushed.duration; ++stretch) {
    if (covers(task, stretch->start)) continue;
    // The task runs past `time`, and the others hold all operators from `time` to the stretch's end.
    const Time time = std::min(stretch->end, start + pushed.duration) - 1;
    kernel_.stored.begin(time + 1 - pushed.start.offset);
    kernel_.stored.add(at_least(pushed.end(), time + 1));
    for (int other = 0; other < count(tasks_); ++other) {
      if (!covers(other, time)) continue;
      kernel_.stored.add(at_most(tasks_[other].start, time));
      kernel_.stored.add_sliding(tasks_[other].end() + -pushed.start.offset);
    }
    start = stretch->end;
    if (!kernel_.trail.set(at_least(pushed.start, start), kernel_.stored.finish())) return false;
  }
  return true;
}

bool Cumulative::bound_end() {
  resort(by_earliest_start_, earliest_start_.data());
  Time work = 0;
  Time bound = kernel_.trail.low(*end_);
  int first = -1;
  for (int place = count(tasks_) - 1; place >= 0; --place) {
    const int task = by_earliest_start_[place];
    work += tasks_[task].duration;
    const Time end = earliest_start_[task] + (work + capacity_ - 1) / capacity_;
    if (end <= bound) continue;
    bound = end;
    first = place;
  }
  if (first < 0) return true;
  const Time span = bound - earliest_start_[by_earliest_start_[first]];
  kernel_.stored.begin();
  for (int place = first; place < count(tasks_); ++place) {
    kernel_.stored.add_sliding(tasks_[by_earliest_start_[place]].start + span);
  }
  return kernel_.trail.set(at_least(*end_, bound), kernel_.stored.finish());
}

}  // namespace shopsat
