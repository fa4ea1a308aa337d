#pragma once

#include <algorithm>
#include <bit>

#include "support/types.hpp"

namespace shopsat {

// A set of small numbers that gives up its least first. It is quick while they lie close together.
class Marks {
 public:
  explicit Marks(int size) : words_(size / 64 + 1), first_(count(words_)) {}

  void add(int number) {
    words_[number >> 6] |= uint64_t{1} << (number & 63);
    first_ = std::min(first_, number >> 6);
    last_ = std::max(last_, number >> 6);
  }

  // Or kNone, if it is empty.
  int take() {
    for (; first_ <= last_; ++first_) {
      if (const uint64_t word = words_[first_]) {
        words_[first_] = word & (word - 1);
        return 64 * first_ + std::countr_zero(word);
      }
    }
    clear();
    return kNone;
  }

  void clear() {
    for (; first_ <= last_; ++first_) words_[first_] = 0;
    first_ = count(words_);
    last_ = kNone;
  }

 private:
  std::vector<uint64_t> words_;
  int first_;  // of the words that may have a mark
  int last_ = kNone;
};

}  // namespace shopsat
