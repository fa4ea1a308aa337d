// A conditional precedence in a calendar's working time: when -> worked(from) + gap <= worked(to).
#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

class WorkingGap : public Propagator {
 public:
  // `gap` is above 0.
  WorkingGap(Kernel& kernel, Term from, Time gap, Term to, Literal when, const Calendar& calendar)
      : kernel_(kernel), from_(from), gap_(gap), to_(to), when_(when), calendar_(calendar) {
    for (View view : {from.view, negative(to.view), when.view}) kernel.subscribe(view);
  }

  bool propagate() override {
    return kernel_.trail.fails(when_) || (push(from_, to_, false) && push(-to_, -from_, true));
  }

 private:
  bool push(Term from, Term to, bool backward) {
    Trail& trail = kernel_.trail;
    const WorkingClock clock(&calendar_, gap_, true, backward);
    const Sum work = clock.from_start(trail.low(from));
    const auto bound = static_cast<Time>(std::min<Sum>(clock.end_at(work), trail.high(to) + 1));
    const bool is_active = trail.holds(when_);
    if (bound <= (is_active ? trail.low(to) : trail.high(to))) return true;
    kernel_.stored.begin();
    kernel_.stored.add(at_least(from, static_cast<Time>(clock.start_at(work - 1) + 1)));
    kernel_.stored.add(is_active ? when_ : at_most(to, bound - 1));
    return trail.set(is_active ? at_least(to, bound) : ~when_, kernel_.stored.finish());
  }

  Kernel& kernel_;
  Term from_;
  Time gap_;
  Term to_;
  Literal when_;
  const Calendar& calendar_;
};

}  // namespace shopsat
