// An end comes at most a variable time after a start.
//
// With that variable's upper bound it is a maximum lag, and like one it may close a cycle of positive length. The
// precedences find such a cycle at once. So what is learnt from it holds wherever in time the cycle lies.
#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

class Span : public Propagator {
 public:
  Span(Kernel& kernel, Term start, Term end, View length) : kernel_(kernel), start_(start), end_(end), length_(length) {
    for (View view : {end.view, negative(start.view), negative(length)}) kernel.subscribe(view);
  }

  bool propagate() override { return lengthen() && pull(end_, start_) && pull(-start_, -end_); }

 private:
  bool lengthen() {
    const Time latest = kernel_.trail.high(start_);
    const Literal long_enough = at_least(length_, kernel_.trail.low(end_) - latest);
    if (kernel_.trail.holds(long_enough)) return true;
    kernel_.stored.begin();
    kernel_.stored.add(at_most(start_, latest));
    kernel_.stored.add_sliding(end_ + -latest);
    return kernel_.trail.set(long_enough, kernel_.stored.finish());
  }

  bool pull(Term from, Term to) {
    Trail& trail = kernel_.trail;
    const Time gap = from.offset - to.offset - trail.high(length_);
    const Sum bound = Sum{trail.low(from.view)} + gap;
    if (bound <= trail.low(to.view)) return true;
    return trail.set({to.view, static_cast<Time>(bound)}, {from.view, Reason::kSpan, gap, negative(length_)}) &&
           !kernel_.precedences.refute_cycle(to.view);
  }

  Kernel& kernel_;
  Term start_;
  Term end_;
  View length_;
};

}  // namespace shopsat
