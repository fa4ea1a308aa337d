// A task directly follows another if it comes later, and no third comes after the one and before the other.
// Several tasks may share a place, as the members of a batch do.
#pragma once

#include "kernel/kernel.hpp"
#include "propagators/usage.hpp"

namespace shopsat {

class NothingBetween : public Propagator {
 public:
  // Both matrices are indexed [a * n + b]. `no_later` says that a, if both are present, comes no later than b.
  // `next` has one more row, for "b is first".
  NothingBetween(Kernel& kernel, std::vector<Literal> present, std::vector<Literal> no_later, std::vector<Literal> next,
                 Ground ground = kWindows)
      : kernel_(kernel),
        size_(count(present)),
        present_(std::move(present)),
        no_later_(std::move(no_later)),
        next_(std::move(next)),
        ground_(ground) {
    for (Literal literal : present_) kernel.subscribe(literal.view);
    for (Literal literal : no_later_) kernel.subscribe_to_both(literal.view);
  }

  bool propagate() override {
    kernel_.count_work(size_ * size_ / kUsagesPerBound);
    for (int a = 0; a <= size_; ++a) {
      for (int b = 0; b < size_; ++b) {
        if (a != b && !link(a, b)) return false;
      }
    }
    return true;
  }

 private:
  // Why `other` is not between the two, if that is known.
  Literal alibi(int a, int other, int b) const {
    const bool is_early = a < size_ && kernel_.trail.holds(no_later_[other * size_ + a]);
    return is_early ? no_later_[other * size_ + a] : no_later_[b * size_ + other];
  }

  bool link(int a, int b) {
    Trail& trail = kernel_.trail;
    const Literal later = a == size_ ? present_[b] : ~no_later_[b * size_ + a];
    if (!trail.holds(later) || trail.holds(next_[a * size_ + b])) return true;
    for (int other = 0; other < size_; ++other) {
      if (other != a && other != b && !trail.holds(alibi(a, other, b))) return true;
    }
    kernel_.stored.begin();
    kernel_.stored.add(later);
    for (int other = 0; other < size_; ++other) {
      if (other != a && other != b) kernel_.stored.add(alibi(a, other, b));
    }
    return trail.set(next_[a * size_ + b], kernel_.stored.finish(ground_));
  }

  Kernel& kernel_;
  int size_;
  std::vector<Literal> present_;
  std::vector<Literal> no_later_;
  std::vector<Literal> next_;
  Ground ground_;
};

}  // namespace shopsat
