// The few types that every part of the native module shares.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <iterator>
#include <vector>

namespace shopsat {

using Time = int32_t;  // at most 10^9 in size, so the sum of two fits
using Sum = int64_t;   // a sum of many times, and any value of an objective
using Times = std::vector<Time>;

inline constexpr int kNone = -1;  // no operation, family or machine; no maximum lag

// Effort is counted and not timed, so that a run repeats. The unit is one bound that the kernel passes on, which takes
// about this long.
inline constexpr int kNanosPerWork = 200;

template <class Container>
int count(const Container& items) {
  return static_cast<int>(std::size(items));
}

// Set by another thread to end a search. Every long loop polls it.
class Stop {
 public:
  void request() { requested_.store(true, std::memory_order_relaxed); }
  bool requested() const { return requested_.load(std::memory_order_relaxed); }

 private:
  std::atomic<bool> requested_{false};
};

// Thrown by work that has nothing to show if it is stopped half way, such as building a model.
struct Stopped : std::exception {};

inline void poll(const Stop& stop) {
  if (stop.requested()) throw Stopped{};
}

}  // namespace shopsat
