#include "propagators/unary.hpp"

#include <algorithm>

namespace shopsat {

Unary::Unary(Kernel& kernel, const Side& side, const Side& opposite, Ground ground)
    : kernel_(kernel), ground_(ground), side_(side), opposite_(opposite), scan_(side) {
  for (int task = 0; task < side.size; ++task) {
    kernel.subscribe(side.start[task].view);
    kernel.subscribe(opposite.start[task].view);
  }
}

inline void Unary::cite_presence(int task) {
  if (side_.optional()) kernel_.stored.add(side_.present[task]);
}

inline void Unary::cite_window(int task, Time start, Time end) {
  kernel_.stored.add(at_least(side_.start[task], start));
  kernel_.stored.add(at_least(opposite_.start[task], -end));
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
    if (!member(*task) || !present(*task)) continue;
    members_.push(*task);
    block = {scan_.earliest_start[*task], block.work + side_.duration[*task]};
    if (enough(block)) break;
  }
  assert(enough(block));
  return block;
}

// No bound need go further than that which fails, or which says that the task is absent.
Time Unary::reachable(int task, Time start) const {
  return std::min(side_.optional() ? std::min(start, side_.never[task]) : start,
                  kernel_.trail.high(side_.start[task]) + 1);
}

bool Unary::raise_start(int task) {
  const int32_t* predecessors = kernel_.cells.from(side_.opposite_row + task * side_.words);
  const Time needed = reachable(task, scan_.ready[task]);
  const Block block = gather([&](int other) { return predecessors[other / kWordBits] >> other % kWordBits & 1; },
                             [&](Block found) { return found.start + found.work >= needed; });
  return raise_past(task, needed, block.work);
}

bool Unary::raise_past(int task, Time start, Time work) {
  kernel_.stored.begin();
  for (int member : members_) {
    cite_presence(member);
    kernel_.stored.add(side_.before(member, task));
    kernel_.stored.add_sliding(side_.start[member] + (work - side_.start[task].offset));
  }
  return kernel_.trail.set(at_least(side_.start[task], start), kernel_.stored.finish(ground_));
}

bool Unary::refute_overload(int last) {
  const Time limit = scan_.latest_end[last];
  const Block block = gather([&](int task) { return scan_.latest_end[task] <= limit; },
                             [&](Block found) { return found.start + found.work > limit; });
  return refute(block, limit);
}

bool Unary::refute(Block block, Time limit) {
  const Time slack = block.start + block.work - limit - 1;
  const Time start = block.start - slack / 2;
  kernel_.stored.begin();
  for (int member : members_) {
    cite_presence(member);
    cite_window(member, start, start + block.work - 1);
  }
  return kernel_.trail.set(kFalse, kernel_.stored.finish(ground_));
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
    if (scan_.latest_end[*task] <= limit && present(*task)) {
      members_.push(*task);
      work += side_.duration[*task];
    } else if (start < scan_.completion[last] && side_.duration[*task] > late_duration) {
      late = *task;
      late_duration = side_.duration[late];
    }
    if (start + work + late_duration > limit && late_duration > 0) break;
  }
  assert(start + work + late_duration > limit && late_duration > 0);
  return put_last(late, {start, work + late_duration}, limit);
}

// The block has the members and `late`, and does not fit before `limit`.
bool Unary::put_last(int late, Block block, Time limit) {
  const Time start = block.start - (block.start + block.work - limit - 1) / 2;
  const Time end = start + block.work - 1;
  Trail& trail = kernel_.trail;
  const bool squeezed_out = side_.optional() && scan_.latest_end[late] <= end && !present(late);
  const auto settled = [&](int member) {
    const Literal order = side_.before(member, late);
    return trail.holds(order) || (side_.optional() && order == kFalse);
  };
  if (!squeezed_out && std::ranges::all_of(members_, settled)) return true;
  kernel_.stored.begin();
  squeezed_out ? cite_window(late, start, end) : kernel_.stored.add(at_least(side_.start[late], start));
  for (int member : members_) {
    cite_presence(member);
    cite_window(member, start, end);
  }
  const Reason reason = kernel_.stored.finish(ground_);
  if (squeezed_out) return trail.set(~side_.present[late], reason);
  return std::ranges::all_of(
      members_, [&](int member) { return settled(member) || trail.set(side_.before(member, late), reason); });
}

}  // namespace shopsat
