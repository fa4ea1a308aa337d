#pragma once

#include <bit>

#include "support/types.hpp"

namespace shopsat {

// A first-in, first-out queue of small numbers, each in it at most once. Adding takes no branch.
class Agenda {
 public:
  void resize(int items) {
    queued_.resize(items);
    ring_.resize(std::bit_ceil(static_cast<unsigned>(items) + 1));
    mask_ = static_cast<unsigned>(ring_.size()) - 1;
  }

  bool empty() const { return front_ == back_; }

  void add(int item) {
    ring_[back_ & mask_] = item;
    back_ += 1 - queued_[item];
    queued_[item] = 1;
  }

  int take() {
    const int item = ring_[front_++ & mask_];
    queued_[item] = 0;
    return item;
  }

  void clear() {
    while (!empty()) take();
  }

 private:
  std::vector<int> ring_;
  std::vector<uint16_t> queued_;  // not bytes: a write to those could alias anything, and would force reloads
  unsigned front_ = 0;
  unsigned back_ = 0;
  unsigned mask_ = 0;
};

}  // namespace shopsat
