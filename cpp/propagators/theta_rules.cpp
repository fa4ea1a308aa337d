#include "propagators/theta_rules.hpp"

#include <numeric>

#include "kernel/task.hpp"

namespace shopsat {

ThetaRules::ThetaRules(const std::vector<Time>& durations) : duration_(durations), leaf_(durations.size()) {
  for (auto* times : {&earliest_start, &latest_end, &earliest_end_, &latest_start_}) times->resize(durations.size());
  for (auto* order : {&by_earliest_start_, &by_earliest_end_, &by_latest_start_, &by_latest_end_}) {
    order->resize(durations.size());
    std::iota(order->begin(), order->end(), 0);
  }
}

void ThetaRules::prepare() {
  for (int task = 0; task < count(duration_); ++task) {
    earliest_end_[task] = earliest_start[task] + duration_[task];
    latest_start_[task] = latest_end[task] - duration_[task];
  }
  resort(by_earliest_start_, earliest_start.data());
  resort(by_earliest_end_, earliest_end_.data());
  resort(by_latest_start_, latest_start_.data());
  resort(by_latest_end_, latest_end.data());
  for (int leaf = 0; leaf < count(duration_); ++leaf) leaf_[by_earliest_start_[leaf]] = leaf;
  new_start = earliest_start;
  new_end = latest_end;
}

Time ThetaRules::completion() const {
  Time end = std::numeric_limits<Time>::min();
  for (int task : by_earliest_start_) end = std::max(end, earliest_start[task]) + duration_[task];
  return end;
}

bool ThetaRules::overloaded() {
  theta_.clear(count(duration_));
  return std::ranges::any_of(by_latest_end_, [&](int task) {
    insert(theta_, task);
    return theta_.completion() > latest_end[task];
  });
}

Time ThetaRules::completion_without(int task, bool inserted) {
  if (!inserted) return theta_.completion();
  theta_.remove(leaf_[task]);
  const Time end = theta_.completion();
  insert(theta_, task);
  return end;
}

void ThetaRules::detectable_precedences() {
  theta_.clear(count(duration_));
  auto next = by_latest_start_.begin();
  for (int task : by_earliest_end_) {
    for (; next != by_latest_start_.end() && earliest_end_[task] > latest_start_[*next]; ++next) insert(theta_, *next);
    if (theta_.completion() <= new_start[task]) continue;
    new_start[task] = std::max(new_start[task], completion_without(task, earliest_end_[task] > latest_start_[task]));
  }
}

void ThetaRules::not_last() {
  theta_.clear(count(duration_));
  auto next = by_latest_start_.begin();
  for (int task : by_latest_end_) {
    for (; next != by_latest_start_.end() && latest_end[task] > latest_start_[*next]; ++next) insert(theta_, *next);
    if (theta_.completion() <= latest_start_[task] || completion_without(task, true) <= latest_start_[task]) continue;
    new_end[task] = std::min(new_end[task], latest_start_[next[-1] == task ? next[-2] : next[-1]]);
  }
}

void ThetaRules::edge_finding() {
  theta_lambda_.clear(count(duration_));
  for (int task = 0; task < count(duration_); ++task) insert(theta_lambda_, task);
  for (int place = count(duration_) - 1; place > 0; --place) {
    theta_lambda_.move_to_lambda(leaf_[by_latest_end_[place]]);
    while (theta_lambda_.completion_with_one() > latest_end[by_latest_end_[place - 1]]) {
      const int leaf = theta_lambda_.responsible();
      Time& start = new_start[by_earliest_start_[leaf]];
      start = std::max(start, theta_lambda_.completion());
      theta_lambda_.remove(leaf);
    }
  }
}

}  // namespace shopsat
