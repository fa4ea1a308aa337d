// Profile branching, after Beck, Davenport, Sitarski and Fox (1997).
//
// If all starts in its window were equally likely, a task would run at time t with some probability: its demand.
// The rule finds the resource and time with the greatest total demand, and there the unordered pair that demands most.
#pragma once

#include "formulation/formulation.hpp"
#include "support/random.hpp"

namespace shopsat {

class Profile {
 public:
  // With a `top_share` above 0 it chooses at random among that share of the highest peaks.
  Profile(const Formulation& formulation, double top_share);

  const Disjunct* choose(Random& random);

 private:
  struct Peak {
    float demand;
    int side;
    Time time;
  };
  struct Window {
    int slot;
    Time earliest_start;
    Time latest_start;
    Time duration;
    float share;  // of each start

    float demand(Time time) const {
      const Time starts = std::min(time, latest_start) - std::max(time - duration + 1, earliest_start) + 1;
      return static_cast<float>(std::max(starts, 0)) * share;
    }
  };

  void find_unordered(const Side& side);
  const Disjunct* critical_pair(const Peak& peak);

  const Kernel& kernel_;
  double top_share_;
  std::vector<const Disjunct*> disjunct_of_;  // by variable
  std::vector<Window> windows_;               // of one resource's tasks that are not yet ordered with all others
  std::vector<Peak> peaks_;
};

}  // namespace shopsat
