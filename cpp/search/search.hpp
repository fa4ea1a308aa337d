// What every native search has in common, and the drivers call.
#pragma once

#include "model/schedule.hpp"

namespace shopsat {

enum class Answer { found, refuted, undecided };

struct Statistics {
  int64_t nodes = 0;      // branching decisions
  int64_t conflicts = 0;  // dead ends
  int64_t restarts = 0;
};

// Each declares its features as `kSupported`. Its constructor throws Unsupported for any other.
class Search {
 public:
  virtual ~Search() = default;

  // Looks for a schedule of value at most `limit`. Unless it says otherwise, its budget is in dead ends.
  virtual Answer probe(Sum limit, int64_t budget) = 0;
  // After Answer::found.
  virtual Schedule schedule() const = 0;
  // From now on only values up to `limit` are of interest.
  virtual void restrict(Sum /*limit*/) {}
  // No schedule has a smaller value.
  virtual Sum lower_bound() { return 0; }
  virtual const Statistics& statistics() const = 0;
};

// One that makes use of a schedule from elsewhere, and can take turns with others.
class GuidedSearch : public Search {
 public:
  virtual void guide(const Schedule& schedule) = 0;
  // So far, in the kernel's unit.
  virtual int64_t work() const = 0;
};

}  // namespace shopsat
