// When a resource works. Its working time is a second clock, which stands still during breaks.
//
// The starts and ends of single breaks, and the first starts of recurring ones, cut time into eras. Within an era one
// pattern repeats, and only one period of it is stored. So nothing grows with the number of times that a break recurs.
#pragma once

#include <compare>
#include <limits>
#include <span>

#include "support/types.hpp"

namespace shopsat {

struct Break {
  Time start;
  Time end;
  Time every;  // 0: it does not recur

  auto operator<=>(const Break&) const = default;
};

// Times before 0 count as working.
class Calendar {
 public:
  static constexpr Sum kNever = Sum{1} << 40;

  explicit Calendar(std::span<const Break> breaks);

  // In order, and each once.
  const std::vector<Break>& breaks() const { return breaks_; }

  // The working time before `time`.
  Sum worked(Sum time) const { return time - idle(time); }
  // The first working instant that has `work` before it; or kNever, if the breaks leave no more working time.
  Sum clock(Sum work) const;
  // The earliest time by which `work` is done.
  Sum done(Sum work) const { return clock(work - 1) + 1; }

  // The first idle instant from `time` on, or kNever.
  Sum next_break(Sum time) const { return idle(kNever) == idle(time) ? kNever : rest_at(idle(time)); }
  // The earliest start from `time` on of a stretch of `length` without a break, or kNever.
  Sum fit_from(Sum time, Sum length) const;
  // The latest end up to `time` of such a stretch.
  Sum fit_until(Sum time, Sum length) const;

 private:
  struct Rest {
    Sum start;  // within the period
    Sum end;
    Sum idle_before;

    Sum work_before() const { return start - idle_before; }
  };

  class Pattern {
   public:
    explicit Pattern(std::span<const Break> recurring);

    Sum idle(Sum time) const;
    Sum clock(Sum work) const;
    Sum rest_at(Sum idle) const;

    Sum period = 1;
    Sum longest_stretch = kNever;

   private:
    std::vector<Rest> rests_;
    Sum idle_ = 0;  // in one period
  };

  struct Era {
    Sum start;
    Sum idle_before;
    Sum lead;  // its pattern's idle time before `start`, less idle_before
    int pattern;

    Sum work_before() const { return start - idle_before; }
  };

  const Era& era_at(Sum time) const;
  Sum idle(Sum time) const;
  // The idle instant that has `idle` before it.
  Sum rest_at(Sum idle) const;

  std::vector<Break> breaks_;
  std::vector<Pattern> patterns_;
  std::vector<Era> eras_;
};

}  // namespace shopsat
