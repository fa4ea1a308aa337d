#include "propagators/theta_filtering.hpp"

namespace shopsat {

ThetaFiltering::ThetaFiltering(Kernel& kernel, int side, View makespan, ThetaOptions options, const Stop* stop)
    : trail_(kernel.trail),
      side_(kernel.disjunctions.side(side)),
      side_index_(side),
      makespan_(makespan),
      options_(options),
      stop_(stop),
      rules_({side_.duration.begin(), side_.duration.begin() + side_.size}) {
  for (Term start : side_.start) kernel.subscribe_to_both(start.view);
}

bool ThetaFiltering::propagate() {
  if (stop_) poll(*stop_);
  const Reason reason{side_index_, Reason::kUnexplained};
  for (int task = 0; task < side_.size; ++task) {
    rules_.earliest_start[task] = trail_.low(side_.start[task]);
    rules_.latest_end[task] = trail_.high(side_.task(task).end());
  }
  rules_.prepare();
  if ((options_.overload || options_.edge_finding) && rules_.overloaded()) return trail_.set(kFalse, reason);
  const bool forward = side_index_ % 2 == 0;
  if (options_.makespan_bound && forward && !trail_.set(at_least(makespan_, rules_.completion()), reason)) return false;
  if (options_.detectable_precedences) rules_.detectable_precedences();
  if (options_.not_first_not_last) rules_.not_last();
  if (options_.edge_finding) rules_.edge_finding();
  for (int task = 0; task < side_.size; ++task) {
    if (!trail_.set(at_least(side_.start[task], rules_.new_start[task]), reason)) return false;
    if (!trail_.set(at_most(side_.task(task).end(), rules_.new_end[task]), reason)) return false;
  }
  return true;
}

}  // namespace shopsat
