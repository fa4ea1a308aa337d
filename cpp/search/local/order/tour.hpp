// A circuit whose cost is its length, the makespan: an asymmetric travelling salesman problem. The cost of a trade is
// that of three arcs.
#pragma once

#include "search/local/order/circuit.hpp"

namespace shopsat::order {

class Tour final : public Circuit {
 public:
  Tour(const Shop& shop, Random& random, const Stop& stop);

  Sum cost() override;
  Times starts() override;
  Trade best_move(Block block, int reach, Sum bound) override;
  Trade best_move_at(int job, Sum cost) override;
  int weak_link() override;

 private:
  void catch_up();

  Times starts_;   // by place, after one for the depot; the last is the return to the depot
  int timed_ = 0;  // the places for which those are up to date; a descent does without them
};

}  // namespace shopsat::order
