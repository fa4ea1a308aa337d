#pragma once

#include "model/calendar.hpp"

namespace shopsat {

// Converts between the clock and a machine's working time, for a task of `duration` in one direction of time.
// Read backwards, a calendar is a calendar.
class WorkingClock {
 public:
  WorkingClock(const Calendar* calendar, Time duration, bool pauses, bool backward)
      : calendar_(calendar), duration_(duration), pauses_(pauses), backward_(backward) {}

  explicit operator bool() const { return calendar_ != nullptr; }

  // The least working time at its start, if it starts at or after `time`; or ends at or after it.
  Sum from_start(Sum time) const { return backward_ ? -calendar_->worked(-time) : calendar_->worked(time); }
  Sum from_end(Sum time) const { return from_start(time - 1) + 1 - duration_; }

  // Its start and its end, if it starts at the working time `work`.
  Sum start_at(Sum work) const { return backward_ ? -calendar_->done(-work) : calendar_->clock(work); }
  Sum end_at(Sum work) const { return start_at(work + duration_ - 1) + 1; }

  // The least working time from `work` on at which it may start.
  Sum fit(Sum work) const {
    if (pauses_) return work;
    return from_start(backward_ ? -calendar_->fit_until(-start_at(work), duration_)
                                : calendar_->fit_from(start_at(work), duration_));
  }

 private:
  const Calendar* calendar_;
  Time duration_;
  bool pauses_;
  bool backward_;
};

}  // namespace shopsat
