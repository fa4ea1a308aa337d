// Finds an operation's crew together with its time.
//
// It goes through the times at which one more person could do the work, and tries to match those who could to the
// seats. Those who are least in demand go first, which keeps the versatile free. An operation that would rest until its
// crew is back waits for another, if it then ends sooner.
#pragma once

#include "builder/recipe.hpp"
#include "builder/timelines.hpp"
#include "plan/crews.hpp"

namespace shopsat {

struct Slot {
  int choice;
  Run run;
  int crew = kNone;  // where Hiring keeps it, if the operation has open seats
};

// By resource: the work that each person would get, if every need were spread evenly.
std::vector<double> demand_for_people(const Shop& shop);

class Hiring {
 public:
  Hiring(const Shop& shop, Timelines& timelines);

  // For an operation that has open seats, and takes time.
  Slot fit(const Wish& wish, Sum ready, const Recipe& recipe);
  // Writes its crew into the schedule.
  void seat(const Slot& slot, Schedule& schedule) const;
  // No slot so far will be seated any more.
  void forget() { options_.clear(); }
  // It starts no sooner, from `from` on, for want of people.
  Time room(int op, Time from);

  int64_t visits() const { return visits_ + crews_.visits(); }

 private:
  void turn_to(int op, const Recipe& recipe);
  Time offer(const Wish& wish, Run bare);
  Run run_with_crew(Wish wish, Run bare);
  bool is_punctual(int choice, Time start) const;

  const Shop& shop_;
  Timelines& timelines_;
  Crews crews_;
  std::vector<double> demand_;
  std::vector<int> options_;  // of the slots' crews

  // By candidate of the operation at hand.
  std::vector<double> wages_;
  Times starts_;  // these two are of the next run that each could do alone
  Times ends_;
  std::vector<int> offered_;
  std::vector<int> people_;
  int64_t visits_ = 0;
};

}  // namespace shopsat
