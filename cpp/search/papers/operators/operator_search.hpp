// The depth-first search of Mencía et al. for the flow time of a job shop with operators: DF, and with restarts DFR.
#pragma once

#include "search/papers/operators/dominance_table.hpp"
#include "search/papers/operators/estimate.hpp"
#include "search/search.hpp"
#include "support/random.hpp"
#include "support/restarts.hpp"

namespace shopsat {

struct OperatorOptions {
  Heuristics heuristics;
  bool dominance = true;
  bool compare_f = true;
  bool shifts = false;
  int64_t table_bytes = 0;
  bool restarts = false;
  double restart_scale = 100;
  uint64_t seed = 0;
};

// One tree for the whole run, so limits may only fall. Its nodes are expanded states.
class OperatorSearch final : public Search {
 public:
  static constexpr Features kSupported{Feature::job_shop, Feature::flow_time, Feature::releases, Feature::operators,
                                       Feature::deadlines};

  OperatorSearch(const Shop& shop, Sum limit, const OperatorOptions& options, const Stop& stop);

  // Throws Stopped, after which the search is of no more use.
  Answer probe(Sum limit, int64_t conflicts) override;
  Schedule schedule() const override { return root_.shop->schedule(starts_); }
  void restrict(Sum limit) override { limit_ = std::min(limit_, limit); }
  Sum lower_bound() override { return std::min(root_bound_, limit_ + 1); }
  const Statistics& statistics() const override { return statistics_; }

 private:
  struct Child {
    Sum estimate;
    uint64_t tie;
    int job;
  };
  struct Node {
    PartialSchedule state;
    std::vector<Child> children;  // those still to try, the best last
  };

  void start_run();
  bool expand(const PartialSchedule& state, Sum own_estimate);
  bool dominated(const PartialSchedule& state, Sum estimate);

  OperatorOptions options_;
  const Stop& stop_;
  Estimate estimate_;
  DominanceTable table_;
  Random random_;
  RestartSequence restarts_;
  Times starts_;  // of the operations scheduled on the current path
  PartialSchedule root_;
  PartialSchedule scratch_;
  std::vector<Node> path_;
  Sum limit_;
  Sum root_bound_;
  int64_t next_restart_ = 0;
  Statistics statistics_;
};

}  // namespace shopsat
