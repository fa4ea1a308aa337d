#include "propagators/overload.hpp"

#include <bit>
#include <limits>
#include <numeric>
#include <ranges>

#include "kernel/task.hpp"

namespace shopsat {
namespace {
constexpr Sum kEmpty = std::numeric_limits<Sum>::min() / 2;  // an envelope that no energy lifts to a real one
}

Overload::Overload(Kernel& kernel, std::vector<Usage> tasks, int capacity, Ground ground)
    : kernel_(kernel),
      ground_(ground),
      tasks_(std::move(tasks)),
      capacity_(capacity),
      earliest_start_(tasks_.size()),
      latest_end_(tasks_.size()),
      by_earliest_start_(tasks_.size()),
      leaf_(tasks_.size()),
      tree_(2 * std::bit_ceil(tasks_.size())) {
  std::iota(by_earliest_start_.begin(), by_earliest_start_.end(), 0);
  by_latest_end_ = by_earliest_start_;
  for (const Usage& task : tasks_) {
    kernel.subscribe(task.start.view);
    kernel.subscribe(negative(task.end.view));
  }
}

bool Overload::propagate() {
  for (int task = 0; task < count(tasks_); ++task) {
    earliest_start_[task] = kernel_.trail.low(tasks_[task].start);
    latest_end_[task] = kernel_.trail.high(tasks_[task].end);
  }
  resort(by_earliest_start_, earliest_start_.data());
  resort(by_latest_end_, latest_end_.data());
  for (int place = 0; place < count(tasks_); ++place) leaf_[by_earliest_start_[place]] = count(tree_) / 2 + place;
  std::ranges::fill(tree_, Node{0, kEmpty});
  for (int task : by_latest_end_) {
    insert(task);
    if (tree_[1].envelope > capacity_ * latest_end_[task]) return refute(latest_end_[task]);
  }
  return true;
}

void Overload::insert(int task) {
  tree_[leaf_[task]] = {energy(task), capacity_ * earliest_start_[task] + energy(task)};
  for (int node = leaf_[task] / 2; node > 0; node /= 2) {
    const Node& early = tree_[2 * node];
    const Node& late = tree_[2 * node + 1];
    tree_[node] = {early.energy + late.energy, std::max(early.envelope + late.energy, late.envelope)};
  }
}

// It cites the smallest set that overloads an interval up to `end`, and widens that interval as far as it can.
bool Overload::refute(Time end) {
  std::vector<int> members;
  Sum total = 0;
  Time start = 0;
  for (int task : std::views::reverse(by_earliest_start_)) {
    if (latest_end_[task] > end || energy(task) == 0) continue;
    members.push_back(task);
    total += energy(task);
    start = earliest_start_[task];
    if (total > capacity_ * (end - start)) break;
  }
  const auto length = static_cast<Time>((total - 1) / capacity_);
  start -= (length - (end - start)) / 2;
  kernel_.stored.begin();
  for (int task : members) {
    if (is_constant(tasks_[task].start)) continue;
    kernel_.stored.add(at_least(tasks_[task].start, start));
    kernel_.stored.add(at_most(tasks_[task].end, start + length));
  }
  return kernel_.trail.set(kFalse, kernel_.stored.finish(ground_));
}

}  // namespace shopsat
