#include "propagators/load.hpp"

#include <limits>
#include <optional>

namespace shopsat {
namespace {
constexpr Time kUnused = std::numeric_limits<Time>::max();
}

Load::Load(Kernel& kernel, const std::vector<std::vector<Option>>& operations, std::vector<int> weights, Ground ground)
    : kernel_(kernel),
      ground_(ground),
      weights_(std::move(weights)),
      spans_(weights_.size()),
      lightest_(operations.size()) {
  for (int op = 0; op < count(operations); ++op) {
    const auto [least, most] =
        std::ranges::minmax(operations[op], {}, [&](const Option& option) { return work(option); });
    widest_ = std::max(widest_, work(most) - work(least));
    for (const Option& option : operations[op]) {
      options_.add(op, option);
      for (View view : {option.task.start.view, option.task.mirror.view, (~option.task.present).view})
        kernel.subscribe(view);
    }
  }
  options_.seal(count(operations));
}

bool Load::propagate() {
  Trail& trail = kernel_.trail;
  const Sum slack = find_slack();
  if (slack < 0) return trail.set(kFalse, explain_slack());
  std::optional<Reason> reason;
  for (int op = 0; op < count(lightest_) && slack < widest_; ++op) {
    for (const Option& option : options_[op]) {
      if (work(option) - lightest_[op] <= slack || trail.fails(option.task.present)) continue;
      if (!reason) reason = explain_slack();
      if (!trail.set(~option.task.present, *reason)) return false;
    }
  }
  return true;
}

Sum Load::find_slack() {
  const Trail& trail = kernel_.trail;
  std::ranges::fill(spans_, Span{kUnused, kUnused});
  Sum slack = 0;
  for (int op = 0; op < count(lightest_); ++op) {
    Sum lightest = std::numeric_limits<Sum>::max();
    for (const Option& option : options_[op]) {
      if (trail.fails(option.task.present)) continue;
      lightest = std::min(lightest, work(option));
      Span& span = spans_[option.machine];
      span = {std::min(span.start, trail.low(option.task.start)), std::min(span.mirror, trail.low(option.task.mirror))};
    }
    slack -= lightest_[op] = lightest;
  }
  for (int machine = 0; machine < count(spans_); ++machine) {
    if (spans_[machine].start != kUnused)
      slack -= weights_[machine] * (Sum{spans_[machine].start} + spans_[machine].mirror);
  }
  return slack;
}

// An absent task is cited only if it would have been lighter, or would have widened its machine's span.
Reason Load::explain_slack() {
  const Trail& trail = kernel_.trail;
  kernel_.stored.begin();
  for (int op = 0; op < count(lightest_); ++op) {
    for (const Option& option : options_[op]) {
      const Span span = spans_[option.machine];
      const bool inside = trail.low(option.task.start) >= span.start && trail.low(option.task.mirror) >= span.mirror;
      if (!inside || work(option) < lightest_[op]) {
        kernel_.stored.add(~option.task.present);
      } else {
        kernel_.stored.add(at_least(option.task.start, span.start));
        kernel_.stored.add(at_least(option.task.mirror, span.mirror));
      }
    }
  }
  return kernel_.stored.finish(ground_);
}

}  // namespace shopsat
