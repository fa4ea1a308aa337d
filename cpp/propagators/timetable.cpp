#include "propagators/timetable.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/task.hpp"

namespace shopsat {

Timetable::Timetable(Kernel& kernel, std::vector<Usage> tasks, int capacity, std::optional<View> end, Ground crowd,
                     Ground overload)
    : kernel_(kernel), crowd_(crowd), overload_(overload), tasks_(std::move(tasks)), capacity_(capacity), end_(end) {
  for (auto* times : {&earliest_start_, &latest_start_, &earliest_end_}) times->resize(tasks_.size());
  for (auto* order : {&by_earliest_start_, &by_latest_start_, &by_earliest_end_}) {
    order->resize(tasks_.size());
    std::iota(order->begin(), order->end(), 0);
  }
  for (const Usage& task : tasks_) {
    kernel.subscribe_to_both(task.start.view);
    if (task.end.view != task.start.view) kernel.subscribe(task.end.view);
    largest_ = std::max(largest_, task.amount);
  }
}

bool Timetable::propagate() {
  kernel_.count_work(count(tasks_) / kUsagesPerBound);
  for (int task = 0; task < count(tasks_); ++task) {
    earliest_start_[task] = kernel_.trail.low(tasks_[task].start);
    latest_start_[task] = kernel_.trail.high(tasks_[task].start);
    earliest_end_[task] = kernel_.trail.low(tasks_[task].end);
  }
  if (!find_full_stretches()) return false;
  for (int task = 0; task < count(tasks_) && !full_.empty(); ++task) {
    if (earliest_start_[task] < latest_start_[task] && tasks_[task].duration > 0 && !push_past_stretches(task))
      return false;
  }
  return !end_ || bound_end();
}

// Sweeps over the compulsory parts, each of which runs from a latest start to an earliest end.
bool Timetable::find_full_stretches() {
  resort(by_latest_start_, latest_start_.data());
  resort(by_earliest_end_, earliest_end_.data());
  const auto compulsory = [&](int task) { return latest_start_[task] < earliest_end_[task]; };
  full_.clear();
  int left = capacity_;
  Time since = 0;
  const auto advance = [&](Time time, int change) {
    if (left < largest_ && since < time) full_.push_back({since, time, left});
    since = time;
    left += change;
  };
  auto starting = by_latest_start_.begin();
  for (int ending : by_earliest_end_) {
    if (!compulsory(ending)) continue;
    for (; starting != by_latest_start_.end() && latest_start_[*starting] < earliest_end_[ending]; ++starting) {
      if (!compulsory(*starting)) continue;
      advance(latest_start_[*starting], -tasks_[*starting].amount);
      if (left < 0) return refute_overload(since);
    }
    advance(earliest_end_[ending], tasks_[ending].amount);
  }
  return true;
}

bool Timetable::refute_overload(Time time) {
  kernel_.stored.begin();
  for (int task = 0, left = capacity_; left >= 0; ++task) {
    if (!covers(task, time)) continue;
    left -= tasks_[task].amount;
    if (is_constant(tasks_[task].start)) continue;
    kernel_.stored.add(at_most(tasks_[task].start, time));
    kernel_.stored.add(at_least(tasks_[task].end, time + 1));
  }
  return kernel_.trail.set(kFalse, kernel_.stored.finish(crowd_));
}

bool Timetable::push_past_stretches(int task) {
  Time start = earliest_start_[task];
  const auto end = [&] { return std::max(start + tasks_[task].duration, earliest_end_[task]); };
  auto stretch = std::ranges::upper_bound(full_, start, {}, &Stretch::end);
  for (; stretch != full_.end() && stretch->start < end(); ++stretch) {
    if (stretch->left >= tasks_[task].amount || covers(task, stretch->start)) continue;
    if (!push_past(task, std::min(stretch->end, end()) - 1, *stretch)) return false;
    start = stretch->end;
  }
  return true;
}

// The task runs past `time`, and the others leave too little for it from `time` to the stretch's end.
bool Timetable::push_past(int task, Time time, const Stretch& stretch) {
  const Usage& pushed = tasks_[task];
  kernel_.stored.begin(time + 1 - pushed.start.offset);
  kernel_.stored.add(at_least(time < earliest_end_[task] ? pushed.end : pushed.start + pushed.duration, time + 1));
  for (int other = 0, left = capacity_; left >= pushed.amount; ++other) {
    if (!covers(other, time)) continue;
    left -= tasks_[other].amount;
    if (is_constant(tasks_[other].start)) continue;
    kernel_.stored.add(at_most(tasks_[other].start, time));
    kernel_.stored.add_sliding(tasks_[other].end + -pushed.start.offset);
  }
  return kernel_.trail.set(at_least(pushed.start, stretch.end), kernel_.stored.finish(crowd_));
}

bool Timetable::bound_end() {
  resort(by_earliest_start_, earliest_start_.data());
  Sum work = 0;
  Time bound = kernel_.trail.low(*end_);
  int first = -1;
  for (int place = count(tasks_) - 1; place >= 0; --place) {
    const int task = by_earliest_start_[place];
    work += Sum{tasks_[task].duration} * tasks_[task].amount;
    const Time end = earliest_start_[task] + static_cast<Time>((work + capacity_ - 1) / capacity_);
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
  return kernel_.trail.set(at_least(*end_, bound), kernel_.stored.finish(overload_));
}

}  // namespace shopsat
