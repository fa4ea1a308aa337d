// How many of a pool are away. Overlapping amounts add up, and may come to more than there are.
#pragma once

#include "model/calendar.hpp"

namespace shopsat {

class Away {
 public:
  struct Absence {
    Break when;
    int amount;
  };

  explicit Away(std::vector<Absence> absences);

  Sum at(Sum time) const;
  // The first time after `time` at which an absence begins or ends, or Calendar::kNever.
  Sum next_change(Sum time) const;
  // The last such time up to `time`, or 0.
  Sum last_change(Sum time) const;

  const std::vector<Absence>& absences() const { return absences_; }
  // From this time on, all repeats with this period.
  Sum steady() const { return steady_; }
  Sum period() const { return period_; }

 private:
  struct Level {
    Sum from;
    Sum away;
  };

  std::vector<Level>::const_iterator level_after(Sum time) const;

  std::vector<Absence> absences_;
  std::vector<Absence> recurring_;
  std::vector<Level> levels_;  // of the single ones
  Sum steady_ = 0;
  Sum period_ = 1;
};

}  // namespace shopsat
