// A job whose lags are all fixed, as in no-wait, moves as one piece.
//
// Two such jobs clash at certain offsets between their starts. These form a few intervals, one for each pair of
// operations that share a machine, and fewer once they are merged (Schuster 2006).
//
// Any two operations on a machine are kept a setup apart, whether or not a third runs between them. That is always
// safe, and loses nothing where the setups obey the triangle inequality.
#pragma once

#include <utility>

#include "model/shop.hpp"

namespace shopsat::order {

class RigidJobs {
 public:
  // Strictly between the two.
  struct Interval {
    Time low;
    Time high;
  };

  // Whether it is a job shop with all lags fixed, which leave time for the setups where a job returns to a machine.
  static bool suits(const Shop& shop);
  // Whether the intervals of all pairs fit in the cache at once.
  static bool all_fit(const Shop& shop);

  explicit RigidJobs(const Shop& shop);

  // Any of the job's operations may be its machine's first, so this leaves time for the first setups.
  Time earliest(int job) const { return earliest_[job]; }
  Time length(int job) const { return length_[job]; }

  // The offsets at which `job` cannot start after the start of `placed`. They rise, and end with one that is never
  // reached. Unless all fit, they are valid only until the next call.
  const Interval* intervals(int placed, int job) {
    const uint64_t pair = static_cast<uint64_t>(placed) * visits_.size() + job;
    Slot& slot = slots_[pair & (slots_.size() - 1)];
    if (slot.pair != pair) [[unlikely]]
      slot = {pair, work_out(placed, job)};
    return &intervals_[slot.first];
  }

  // The first gap between those intervals that does not end before `offset`. It includes both of its ends.
  Interval gap_from(int placed, int job, Time offset) {
    Time low = -kNever;
    const Interval* next = intervals(placed, job);
    for (; next->low < offset; ++next) low = next->high;
    return {low, next->low};
  }

  // That of working out intervals, since the last call.
  int64_t take_effort() { return std::exchange(effort_, 0); }

 private:
  static constexpr Time kNever = 1 << 30;

  struct Visit {
    int machine;
    int op;
    Time start;  // from the job's start
    Time end;
  };
  // The pairs' intervals are kept as in a cache, so that the memory has a limit.
  struct Slot {
    uint64_t pair = ~uint64_t{0};
    int first = 0;
  };

  int work_out(int placed, int job);

  const Shop& shop_;
  std::vector<std::vector<Visit>> visits_;  // by job, sorted by machine
  Times earliest_;
  Times length_;
  std::vector<Slot> slots_;
  std::vector<Interval> intervals_;
  std::vector<Interval> clashes_;
  int64_t effort_ = 0;
};

}  // namespace shopsat::order
