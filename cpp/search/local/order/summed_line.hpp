// A permutation flow shop whose cost has a sum in it: the term, or the fines for deadlines.
//
// No tail can stand for a sum, so the jobs behind a block have to be run again. Those before it are stored.
// Eight places run at once, one in each lane of a vector. They are given up as soon as none can win: each job
// that is left will be delayed by at least the least delay of any machine.
#pragma once

#include <array>

#include "search/local/order/flow_line.hpp"
#include "support/lanes.hpp"

namespace shopsat::order {

class SummedLine final : public FlowLine {
 public:
  SummedLine(const Shop& shop, Random& random);

 private:
  using Tallies = std::array<Tally, kLanes>;

  Placement best_place(std::span<const int> block, Block places, int home, Sum bound) override;
  bool run_rest(int last, Block places, Sum bound, Tallies& tallies);
  bool all_lose(int place, int lanes, const Tallies& tallies, Sum bound);

  bool waits_;                   // whether any job has a release, which may absorb a delay
  std::vector<Sum> slope_from_;  // by place: of the jobs from there on
  std::vector<Tally> entered_;   // by place: the cost up to the end of the block, if it is there
  Times free_;                   // by step and lane: when the machine is free
};

}  // namespace shopsat::order
