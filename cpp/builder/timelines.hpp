// What is booked on each resource so far, and where one more operation fits between all that.
#pragma once

#include "builder/profile.hpp"

namespace shopsat {

class Timelines {
 public:
  explicit Timelines(const Shop& shop);

  void clear();
  // The earliest run of `choice` from `ready` on. It leaves the next on its machine time for a setup.
  // In a permutation flow shop it goes behind all on its machine.
  Run fit(int choice, Sum ready);
  // No run of it starts sooner, from `from` on, for want of room in a pool.
  Time room_in_pools(int op, Time from);
  void book(int choice, Run run);
  void cancel(int choice, Run run);

  // The steps of its searches, so far.
  int64_t visits() const { return visits_; }

 private:
  struct Booking {
    Run run;
    int choice;
  };

  // What an operation needs of four resources that are no machines.
  struct Claim {
    Quad amounts;
    int profile;
  };

  Run fit_machine(int choice, Sum ready);

  const Shop& shop_;
  Fitter fitter_;
  std::vector<std::vector<Booking>> machines_;  // in order of time
  std::vector<PoolProfile> profiles_;
  int first_pool_profile_ = 0;     // the jobs of an open shop come before
  std::vector<Claim> capacities_;  // by profile
  Lists<Claim> claims_;            // by operation
  int64_t visits_ = 0;
};

}  // namespace shopsat
