// One machine with setups, or a no-wait flow shop, under any term. Each job starts a fixed distance after the one
// before it, or at its release. So a trade cuts the order into four subsequences, and shifts each of them as a whole.
//
// Sums over the prefixes give the cost and the slope of any subsequence. Joining the four then bounds a trade's cost in
// constant time (after Subramanian and Farias 2017). Only the few trades that pass the bound are priced job by job.
// Long blocks are tried only where they add little setup, as in the filter of Subramanian, Battarra and Potts (2014).
#pragma once

#include "search/local/order/circuit.hpp"
#include "search/local/order/fees.hpp"

namespace shopsat::order {

class Chain final : public Circuit {
 public:
  Chain(const Shop& shop, Random& random, const Stop& stop);

  Sum cost() override;
  Times starts() override;
  Trade best_move(Block block, int reach, Sum bound) override;
  Trade best_move_at(int job, Sum cost) override;
  bool level_weights() override;
  void restore_weights() override;

 private:
  // A place in the order. That before the first and that after the last hold the depot.
  struct Link {
    int job;
    Time start = 0;
    Time idle = 0;      // the time spent waiting for releases, up to this start
    Tally before = {};  // these two are of the jobs at earlier places
    Sum slope_before = 0;
    Sum greatest_from = 0;  // of the jobs from here on
  };

  Link& at(int place) { return links_[place + 1]; }
  Time typical_difference();
  void update();
  Time shift_behind(int last, Time shift, int next);
  Time absorbed(Block block, Time shift);
  Sum least_sum(Block block, Time shift);
  Time charge(Tally& tally, Block block, Time shift, Sum bound);
  void consider(Trade trade, Sum bound);
  Sum price(const Trade& trade, Sum bound);
  Trade best_hopeful(Sum bound);

  Fees fees_;
  Times release_;  // by job, and 0 for the depot
  Times length_;
  bool waits_ = false;  // whether any job has a release
  Time slack_;          // by how much a trade from the lists may lengthen the circuit
  std::vector<Link> links_;
  std::vector<Trade> hopeful_;  // each with a lower bound as its cost
};

}  // namespace shopsat::order
