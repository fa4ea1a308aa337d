#include "propagators/forbidden_intervals.hpp"

#include <numeric>

namespace shopsat {

namespace {

constexpr Sum kMostSteps = 1 << 25;  // of the subset-sum tables: loads times tasks

Time load_of(const Side& side) { return std::accumulate(side.duration.begin(), side.duration.end(), 0); }

}  // namespace

void add_forbidden_intervals(Kernel& kernel, View makespan, bool tight) {
  Sum steps_left = kMostSteps;
  for (int index = 0; index < kernel.disjunctions.sides(); index += 2) {
    const Side& side = kernel.disjunctions.side(index);
    const Sum steps = Sum{load_of(side)} * side.size;
    if (steps > steps_left) continue;
    steps_left -= steps;
    kernel.add_propagator<ForbiddenIntervals>(index, makespan, tight);
  }
}

ForbiddenIntervals::ForbiddenIntervals(Kernel& kernel, int side, View makespan, bool tight)
    : kernel_(kernel),
      side_(kernel.disjunctions.side(side)),
      makespan_(makespan),
      leeway_(tight ? 0 : 1),
      load_(load_of(side_)) {
  std::vector<uint8_t> reachable(load_ + 1);
  reachable[0] = true;
  for (int task = 0, total = 0; task < side_.size; total += side_.duration[task++]) {
    for (Time sum = total; sum >= 0; --sum) reachable[sum + side_.duration[task]] |= reachable[sum];
  }
  sums_.resize(load_ + 1);
  for (Time time = 0; time <= load_; ++time) sums_[time].below = reachable[time] ? time : sums_[time - 1].below;
  for (Time time = load_; time >= 0; --time) sums_[time].above = reachable[time] ? time : sums_[time + 1].above;
  for (Term start : side_.start) kernel.subscribe_to_both(start.view);
  kernel.subscribe(negative(makespan));
}

bool ForbiddenIntervals::propagate() {
  const Time bound = kernel_.trail.high(makespan_);
  for (int task = 0; task < side_.size; ++task) {
    if (!skip_interval(side_.start[task], bound) || !skip_interval(-side_.task(task).end() + bound, bound))
      return false;
  }
  return true;
}

// `head` is a task's start, or the time from its end to `bound`.
bool ForbiddenIntervals::skip_interval(Term head, Time bound) {
  const Time time = kernel_.trail.low(head);
  if (time < 0 || time > load_) return true;
  const Time first_forbidden = sums_[time].below + std::max(bound + leeway_ - load_, 0) + 1;
  if (time < first_forbidden) return true;
  kernel_.stored.begin();
  kernel_.stored.add(at_least(head, first_forbidden));
  kernel_.stored.add(at_most(makespan_, bound));
  return kernel_.trail.set(at_least(head, sums_[time].above), kernel_.stored.finish());
}

}  // namespace shopsat
