#include "propagators/unary.hpp"

#include <algorithm>

namespace shopsat {

Unary::Unary(Kernel& kernel, int side) : kernel_(kernel), side_(kernel.disjunctions.side(side)), scan_(side_) {
  for (Term start : side_.start) kernel.subscribe_to_both(start.view);
}

bool Unary::propagate() {
  const Trail& trail = kernel_.trail;
  if (!scan_.run(side_, kernel_.cells)) return true;

  const int events = trail.size();
  for (int task = 0; task < side_.size; ++task) {
    if (scan_.completion[task] > scan_.latest_end[task]) return refute_overload(task);
  }
  for (int task : scan_.order) {
    if (scan_.ready[task] > scan_.earliest_start[task] && !raise_start(task)) return false;
  }
  if (trail.size() > events) return true;
  for (int task = 0; task < side_.size; ++task) {
    if (scan_.with_one[task] > scan_.latest_end[task] && !find_edge(task)) return false;
  }
  return true;
}

// The smallest block that is `enough`, taking `member` tasks from the latest earliest start downwards.
template <class Member, class Enough>
Unary::Block Unary::gather(Member member, Enough enough) {
  members_.clear();
  Block block{0, 0};
  for (auto task = scan_.order.rbegin(); task != scan_.order.rend(); ++task) {
    if (!member(*task)) continue;
    members_.push(*task);
    block = {scan_.earliest_start[*task], block.work + side_.duration[*task]};
    if (enough(block)) break;
  }
  assert(enough(block));
  return block;
}

bool Unary::raise_start(int task) {
  const int32_t* predecessors = kernel_.cells.from(side_.opposite_row + task * side_.words);
  const Time ready = scan_.ready[task];
  const Time needed = std::min(ready, kernel_.trail.high(side_.start[task]) + 1);
  const Block block = gather([&](int other) { return predecessors[other / kWordBits] >> other % kWordBits & 1; },
                             [&](Block found) { return found.start + found.work >= needed; });
  kernel_.stored.begin();
  for (int member : members_) {
    kernel_.stored.add(side_.before(member, task));
    kernel_.stored.add_sliding(side_.start[member] + (block.work - side_.start[task].offset));
  }
  return kernel_.trail.set(at_least(side_.start[task], needed), kernel_.stored.finish());
}

bool Unary::refute_overload(int last) {
  const Time limit = scan_.latest_end[last];
  const Block block = gather([&](int task) { return scan_.latest_end[task] <= limit; },
                             [&](Block found) { return found.start + found.work > limit; });
  const Time slack = block.start + block.work - limit - 1;
  const Time start = block.start - slack / 2;
  kernel_.stored.begin();
  for (int member : members_) {
    kernel_.stored.add(at_least(side_.start[member], start));
    kernel_.stored.add(at_most(side_.task(member).end(), start + block.work - 1));
  }
  return kernel_.trail.set(kFalse, kernel_.stored.finish());
}

bool Unary::find_edge(int last) {
  const Time limit = scan_.latest_end[last];
  int late = 0;  // the longest task outside the set, of those that the scan has passed and that could start within it
  Time late_duration = 0;
  Time work = 0;
  Time start = 0;
  members_.clear();
  for (auto task = scan_.order.rbegin(); task != scan_.order.rend(); ++task) {
    start = scan_.earliest_start[*task];
    if (scan_.latest_end[*task] <= limit) {
      members_.push(*task);
      work += side_.duration[*task];
    } else if (start < scan_.completion[last] && side_.duration[*task] > late_duration) {
      late = *task;
      late_duration = side_.duration[late];
    }
    if (start + work + late_duration > limit && late_duration > 0) break;
  }
  assert(start + work + late_duration > limit && late_duration > 0);
  const auto known = [&](int member) { return kernel_.trail.holds(side_.before(member, late)); };
  if (std::ranges::all_of(members_, known)) return true;

  const Time slack = start + work + late_duration - limit - 1;
  start -= slack / 2;
  kernel_.stored.begin();
  kernel_.stored.add(at_least(side_.start[late], start));
  for (int member : members_) {
    kernel_.stored.add(at_least(side_.start[member], start));
    kernel_.stored.add(at_most(side_.task(member).end(), start + work + late_duration - 1));
  }
  const Reason reason = kernel_.stored.finish();
  return std::ranges::all_of(members_,
                             [&](int member) { return kernel_.trail.set(side_.before(member, late), reason); });
}

}  // namespace shopsat
