// How much is free of four pools, from each time to the next. One pass over the steps tests all four at once.
#pragma once

#include <algorithm>

#include "plan/fitter.hpp"
#include "support/lanes.hpp"

namespace shopsat {

class PoolProfile {
 public:
  void reset(Quad capacities) { steps_.assign({{capacities, 0}, {capacities, std::numeric_limits<Time>::max()}}); }

  // The earliest start from that of `run` at which `amounts` are free for as long.
  Sum fit(Run run, Quad amounts, int64_t& visits) const {
    const Sum length = run.end - run.start;
    Sum start = run.start;
    const Step* const first = &steps_[step_at(run.start)];
    const Step* step = first;
    for (const Step* last = &steps_.back(); step != last && step->from < start + length; ++step)
      start = bits_of(step->free < amounts) ? step[1].from : start;
    visits += kSearchSteps + (step - first);
    return start;
  }

  [[gnu::always_inline]] void take(Run run, Quad amounts) {
    int step = split(step_at(run.start), run.start);
    for (; steps_[step + 1].from < run.end; ++step) steps_[step].free -= amounts;
    split(step, run.end);
    steps_[step].free -= amounts;
  }

 private:
  static constexpr int kSearchSteps = 8;  // take about as long as finding the first

  struct Step {
    Quad free;
    Time from;
  };

  // A binary search without a branch.
  int step_at(Time time) const {
    int step = 0;
    for (int left = count(steps_); left > 1; left -= left / 2)
      step += steps_[step + left / 2].from <= time ? left / 2 : 0;
    return step;
  }

  // Gives the step that begins at `time`, which lies within `step` or at its end.
  int split(int step, Time time) {
    if (steps_[step].from == time) return step;
    if (steps_[step + 1].from != time) steps_.insert(steps_.begin() + step + 1, {steps_[step].free, time});
    return step + 1;
  }

  std::vector<Step> steps_;  // the last begins at a time that never comes
};

}  // namespace shopsat
