// Parts of a move that change who is in an operation's crew.
#pragma once

#include "plan/crews.hpp"
#include "plan/plan.hpp"
#include "support/random.hpp"

namespace shopsat {

class CrewChanges {
 public:
  CrewChanges(Plan& plan, Random& random);

  // Those who suit it best, if it is to start from then on at its place in the list. Returns whether any is new.
  bool rehire(int op, Sum from);
  // One seat goes to someone else. Whoever has that person at about the time may get the other in return.
  bool replace_one(int op);

  int64_t visits() const { return visits_ + crews_.visits(); }

 private:
  double delay_with(int op, int person, Sum from);
  int hold_on(int op, int person) const;
  bool replace(int op, int leaver, int comer);

  const Shop& shop_;
  Plan& plan_;
  const Sequences& sequences_;
  Random& random_;
  Crews crews_;
  std::vector<double> keys_;  // by candidate
  std::vector<int> offered_;
  int64_t visits_ = 0;
};

}  // namespace shopsat
