#include "propagators/batch_load.hpp"

#include <numeric>
#include <ranges>

#include "propagators/usage.hpp"

namespace shopsat {
namespace {
constexpr int kMostLots = 100;  // a run takes quadratic time, so a larger machine is looked at only near the root
}

BatchLoad::BatchLoad(Kernel& kernel, std::vector<OptionalTask> tasks, BatchTime time, Ground ground)
    : kernel_(kernel),
      ground_(ground),
      tasks_(std::move(tasks)),
      time_(std::move(time)),
      earliest_start_(tasks_.size()),
      by_earliest_start_(tasks_.size()) {
  std::iota(by_earliest_start_.begin(), by_earliest_start_.end(), 0);
  for (const OptionalTask& task : tasks_) {
    for (View view : {task.start.view, task.mirror.view, task.present.view}) kernel.subscribe(view);
  }
}

bool BatchLoad::propagate() {
  const Trail& trail = kernel_.trail;
  if (count(tasks_) > kMostLots && trail.level() > 1) return true;
  limits_.clear();
  for (int task = 0; task < count(tasks_); ++task) {
    earliest_start_[task] = trail.low(tasks_[task].start);
    if (trail.holds(tasks_[task].present)) limits_.push_back(-trail.low(tasks_[task].mirror));
  }
  resort(by_earliest_start_, earliest_start_.data());
  std::ranges::sort(limits_);
  limits_.erase(std::ranges::unique(limits_).begin(), limits_.end());
  kernel_.count_work(count(limits_) * count(tasks_) / (2 * kUsagesPerBound));
  return std::ranges::all_of(limits_, [&](Time limit) { return fit_before(limit); });
}

// It widens the interval as far as it can.
bool BatchLoad::fit_before(Time limit) {
  Trail& trail = kernel_.trail;
  time_.clear();
  members_.clear();
  for (int task : std::views::reverse(by_earliest_start_)) {
    if (!trail.holds(tasks_[task].present) || -trail.low(tasks_[task].mirror) > limit) continue;
    members_.push_back(task);
    const Sum excess = earliest_start_[task] + time_.add(task) - limit;
    if (excess <= 0) continue;
    const auto slack = static_cast<Time>(excess - 1);
    kernel_.stored.begin();
    for (int member : members_) {
      kernel_.stored.add(tasks_[member].present);
      kernel_.stored.add(at_least(tasks_[member].start, earliest_start_[task] - slack / 2));
      kernel_.stored.add(at_least(tasks_[member].mirror, -limit - (slack - slack / 2)));
    }
    return trail.set(kFalse, kernel_.stored.finish(ground_));
  }
  return true;
}

}  // namespace shopsat
