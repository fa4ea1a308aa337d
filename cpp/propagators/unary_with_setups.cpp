#include "propagators/unary_with_setups.hpp"

#include <ranges>

namespace shopsat {
namespace {
constexpr int kMostTasks = 32;  // a run takes quadratic time, so a larger machine is looked at only near the root
}

// Plain Unary goes first, since it is quicker and its reasons hold in more places.
bool UnaryWithSetups::propagate() {
  if (side_.size > kMostTasks && kernel_.trail.level() > 1) return true;
  const int events = kernel_.trail.size();
  if (!Unary::propagate()) return false;
  if (kernel_.trail.size() > events) return true;
  for (int task : scan_.order) {
    if (!follow_predecessors(task)) return false;
  }
  for (int place = 0; place < count(scan_.order) && kernel_.trail.size() == events; ++place) {
    const int last = scan_.order[place];
    const Sum longest = Sum{std::max(scan_.completion[last], scan_.with_one[last])} + changeovers_->most();
    if (present(last) && longest > scan_.latest_end[last] && !fit_before(last)) return false;
  }
  return true;
}

bool UnaryWithSetups::follow_predecessors(int task) {
  const Changeovers& setups = *changeovers_;
  Changeovers::Set set = setups.with({}, task);
  const Time earliest = scan_.earliest_start[task];
  if (Sum{scan_.ready[task]} + setups.most() <= earliest) return true;
  Block best{earliest, 0};
  int size = 0;
  Time work = 0;
  members_.clear();
  for (int other : std::views::reverse(scan_.order)) {
    if (!contains(kernel_.cells, side_.opposite_row + task * side_.words, other) || !present(other)) continue;
    members_.push(other);
    set = setups.with(set, other);
    work += side_.duration[other];
    const Block block{scan_.earliest_start[other], work + setups.total(set)};
    if (block.start + block.work <= best.start + best.work) continue;
    best = block;
    size = members_.size();
  }
  members_.truncate(size);
  return size == 0 || raise_past(task, reachable(task, best.start + best.work), best.work);
}

// The members are the tasks that end no later than `last` must. One that is known to follow it needs no new edge.
bool UnaryWithSetups::fit_before(int last) {
  const Time limit = scan_.latest_end[last];
  const Changeovers& setups = *changeovers_;
  Changeovers::Set set;
  Time work = 0;
  Time longest = 0;  // outside
  members_.clear();
  outside_.clear();
  for (int task : std::views::reverse(scan_.order)) {
    const Time start = scan_.earliest_start[task];
    if (scan_.latest_end[task] <= limit && present(task)) {
      members_.push(task);
      set = setups.with(set, task);
      work += side_.duration[task];
    } else if (start < limit && !contains(kernel_.cells, side_.first_row + last * side_.words, task)) {
      outside_.push(task);
      longest = std::max(longest, side_.duration[task]);
    }
    if (members_.empty()) continue;
    const Block block{start, work + setups.total(set)};
    if (start + block.work > limit) return refute(block, limit);
    if (Sum{start} + block.work + longest + setups.longest() > limit && !find_edges({start, work}, set, limit))
      return false;
  }
  return true;
}

// The block is that of the members, without their setups.
bool UnaryWithSetups::find_edges(Block block, Changeovers::Set set, Time limit) {
  for (int late : outside_) {
    const Time work = block.work + side_.duration[late] + changeovers_->total(changeovers_->with(set, late));
    if (block.start + work > limit && !put_last(late, {block.start, work}, limit)) return false;
  }
  return true;
}

}  // namespace shopsat
