#include "propagators/one_person.hpp"

#include <numeric>
#include <ranges>

#include "kernel/task.hpp"

namespace shopsat {

OnePerson::OnePerson(Kernel& kernel, std::vector<Usage> tasks, std::vector<Literal> holds, std::vector<Literal> done,
                     Ground ground)
    : kernel_(kernel),
      trail_(kernel.trail),
      ground_(ground),
      tasks_(std::move(tasks)),
      holds_(std::move(holds)),
      done_(std::move(done)),
      earliest_start_(tasks_.size()),
      latest_end_(tasks_.size()),
      by_earliest_start_(tasks_.size()) {
  std::iota(by_earliest_start_.begin(), by_earliest_start_.end(), 0);
  for (int task = 0; task < count(tasks_); ++task) {
    for (View view : {tasks_[task].start.view, negative(tasks_[task].end.view), holds_[task].view})
      kernel.subscribe(view);
  }
}

bool OnePerson::propagate() {
  limits_.clear();
  for (int task = 0; task < count(tasks_); ++task) {
    if (trail_.holds(holds_[task])) limits_.push_back(trail_.high(tasks_[task].end));
  }
  if (count(limits_) < 2) return true;  // pairs see the rest
  for (int task = 0; task < count(tasks_); ++task) {
    earliest_start_[task] = trail_.low(tasks_[task].start);
    latest_end_[task] = trail_.high(tasks_[task].end);
  }
  resort(by_earliest_start_, earliest_start_.data());
  live_.clear();
  for (int task : std::views::reverse(by_earliest_start_)) {
    if (!trail_.fails(holds_[task])) live_.push_back(task);
  }
  std::ranges::sort(limits_);
  limits_.erase(std::ranges::unique(limits_).begin(), limits_.end());
  kernel_.count_work(count(limits_) * count(live_) / (4 * kUsagesPerBound));
  return std::ranges::all_of(limits_, [&](Time limit) { return fit_before(limit); });
}

// The set grows by the tasks that are sure to end by `limit`. Of the others that start no sooner, it tries the longest
// that is sure to hold the person, and the longest that is sure to end by then.
bool OnePerson::fit_before(Time limit) {
  members_.clear();
  Time work = 0;
  int late = kNone;
  int guest = kNone;
  for (int task : live_) {
    const Time start = earliest_start_[task];
    if (start >= limit) continue;
    const bool is_sure = trail_.holds(holds_[task]);
    const bool is_within = latest_end_[task] <= limit;
    if (is_sure && is_within) {
      members_.push_back(task);
      work += tasks_[task].duration;
    } else if (is_sure || is_within) {
      int& longest = is_sure ? late : guest;
      if (longest == kNone || tasks_[task].duration > tasks_[longest].duration) longest = task;
    }
    if (start + work > limit) {
      cite_members(start, start + work - 1);
      return trail_.set(kFalse, kernel_.stored.finish(ground_));
    }
    if (count(members_) < 2) continue;
    if (guest != kNone && start + work + tasks_[guest].duration > limit) {
      const Time end = start + work + tasks_[guest].duration - 1;
      cite_members(start, end);
      kernel_.stored.add(at_least(tasks_[guest].start, start));
      kernel_.stored.add(at_most(tasks_[guest].end, end));
      trail_.set(~holds_[std::exchange(guest, kNone)], kernel_.stored.finish(ground_));
    }
    if (late != kNone && start + work + tasks_[late].duration > limit && !put_last(late, start, work)) return false;
  }
  return true;
}

// It first denies that `late` comes before any member. Once it follows them all, its start rises.
bool OnePerson::put_last(int late, Time start, Time work) {
  const Usage& task = tasks_[late];
  if (!std::ranges::all_of(members_, [&](int member) { return trail_.fails(done(late, member)); })) {
    cite_members(start, start + work + task.duration - 1);
    kernel_.stored.add(holds_[late]);
    kernel_.stored.add(at_least(task.start, start));
    const Reason reason = kernel_.stored.finish(ground_);
    kernel_.wake(id);
    return std::ranges::all_of(members_, [&](int member) { return trail_.set(~done(late, member), reason); });
  }
  if (trail_.low(task.start) >= start + work ||
      !std::ranges::all_of(members_, [&](int member) { return trail_.holds(done(member, late)); }))
    return true;
  kernel_.stored.begin();
  for (int member : members_) {
    kernel_.stored.add(holds_[member]);
    kernel_.stored.add(done(member, late));
    kernel_.stored.add_sliding(tasks_[member].start + (work - task.start.offset));
  }
  return trail_.set(at_least(task.start, start + work), kernel_.stored.finish(ground_));
}

void OnePerson::cite_members(Time start, Time end) {
  kernel_.stored.begin();
  for (int member : members_) {
    kernel_.stored.add(holds_[member]);
    kernel_.stored.add(at_least(tasks_[member].start, start));
    kernel_.stored.add(at_most(tasks_[member].end, end));
  }
}

}  // namespace shopsat
