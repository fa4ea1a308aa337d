// What the queue at one machine adds to a sum of costs, beyond what each job is known to cost by itself.
//
// When the shortest remaining time always runs, no schedule has an earlier k-th end. Matching those ends with the due
// dates in order then bounds the tardiness (Chu 1992). Weights are taken in layers: each layer is the unweighted bound
// of the jobs that weigh at least so much.
#pragma once

#include "bounds/relaxations.hpp"
#include "model/cost.hpp"

namespace shopsat {

struct Visit {
  Sum head;
  Sum duration;
  Sum tail;        // from its end to its job's completion
  Sum completion;  // the least of its job
  Cost cost;
};

// Of the weights of the jobs in a queue, keeps those at which a layer begins.
void keep_layers(std::vector<Sum>& weights);

class QueueBound {
 public:
  // Each job visits at most once. Several servers do no better than one that is so many times as fast.
  Sum surcharge(std::span<const Visit> visits, int servers = 1);

 private:
  Sum unweighted(std::span<const Visit> visits, Sum least_weight, int servers);

  std::vector<Sum> weights_;
  std::vector<Work> works_;
  std::vector<Sum> ends_;
  std::vector<Sum> dues_;
};

}  // namespace shopsat
