// Refutes a sum of costs whose slack is less than the queue at some machine must add. See bounds/queue_bound.hpp.
#pragma once

#include "bounds/queue_bound.hpp"
#include "propagators/sum.hpp"

namespace shopsat {

class QueueCost : public Propagator {
 public:
  struct Member {
    Task task;
    Time tail;
    Term completion;
    Cost cost;
  };

  struct Machine {
    std::vector<Member> members;  // of different jobs
    Ground ground = kWindows;
    int servers = 1;
    int misses = 0;
    int waiting = 0;  // the calls that it lets pass
  };

  QueueCost(Kernel& kernel, const BoundedSum& sum, std::vector<Machine> machines);

  // The most that one machine adds, within the current bounds.
  Sum surcharge();

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  Sum surcharge(const Machine& machine);

  Kernel& kernel_;
  const BoundedSum& sum_;
  std::vector<Machine> machines_;
  std::vector<Visit> visits_;
  QueueBound bound_;
};

}  // namespace shopsat
