// What is booked on each resource so far, and where one more operation fits between all that.
#pragma once

#include "builder/profile.hpp"
#include "plan/presence.hpp"

namespace shopsat {

// A way to run an operation, but for the time.
struct Wish {
  int choice;
  Sum stays_until = 0;               // it keeps its machine at least so long
  Hours* hours = nullptr;            // with the absences of all that it holds, in a shop that has some
  std::span<const int> people = {};  // in its open seats
};

class Timelines {
 public:
  explicit Timelines(const Shop& shop);

  void clear();
  // With nobody in its open seats.
  Wish wish(int choice, Sum stays_until) {
    return {choice, stays_until, shop_.has(Feature::absences) ? &sure_hours(choice) : nullptr};
  }
  // Its hours, with those of one more person.
  Hours* with(const Wish& wish, int person) { return wish.hours ? &fitter_.joint(*wish.hours, person) : nullptr; }

  // The earliest run from `ready` on, alone or in a batch. It leaves the next on its machine time for a setup.
  // In a permutation flow shop it goes behind all on its machine.
  Run fit(const Wish& wish, Sum ready);
  // The same if one person were all that it needed, and its machine were free.
  Run fit_person(const Wish& wish, int person, Run from);
  // No run of it starts sooner, from `from` on, for want of room in a pool.
  Time room_in_pools(int op, Time from);
  // When a person is next at work and free.
  Time room_of(int person, Time from);

  // These go by the operation's machine and crew in `schedule`.
  void book(const Schedule& schedule, int op, Run run);
  void cancel(const Schedule& schedule, int op, Run run);
  // Lets one that is booked keep its machine until then, if what follows it there allows that.
  bool stay(int choice, Time until);

  // The steps of its searches, so far.
  int64_t visits() const { return visits_; }

 private:
  struct Booking {
    Run run;
    int choice;
    Time leaves;  // the latest of its batch
  };

  // All who hold a pool of which some may be away.
  struct Roll {
    std::vector<Holder> holders;  // by start
    Time longest = 0;
  };

  // What an operation needs of four resources that are no machines.
  struct Claim {
    Quad amounts;
    int profile;
  };

  Hours& sure_hours(int choice);
  Run fit_claims(const Wish& wish, Sum ready);
  Run fit_machine(const Wish& wish, Sum ready);
  Run fit_batch(const Wish& wish, Sum ready, Run alone);
  bool leaves_room(int choice, Sum until, const Booking& next);
  Sum past_others(int resource, int amount, const Wish& wish, Run run);
  void hold_the_rest(const Schedule& schedule, int op, Run run, int sign);

  const Shop& shop_;
  const bool claims_suffice_;  // whether it has neither open seats nor absences of part of a pool
  Fitter fitter_;
  std::vector<std::vector<Booking>> machines_;  // in order of time
  std::vector<PoolProfile> profiles_;
  int first_pool_profile_ = 0;     // the jobs of an open shop come before
  std::vector<Claim> capacities_;  // by profile
  Lists<Claim> claims_;            // by operation
  std::vector<Claim> units_;       // by resource, for open seats
  std::vector<Roll> rolls_;        // by resource, with absences of part of a pool
  int64_t visits_ = 0;
};

}  // namespace shopsat
