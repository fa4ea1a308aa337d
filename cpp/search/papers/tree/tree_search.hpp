// Depth-first search on the disjuncts, with restarts and no learning from conflicts: the `light` and `heavy` engines.
#pragma once

#include "search/papers/tree/depth_counts.hpp"
#include "search/papers/tree/nogoods.hpp"
#include "search/papers/tree/profile.hpp"
#include "search/papers/tree/weighted_degree.hpp"
#include "search/search.hpp"

namespace shopsat {

// A probe with the same or a lower limit goes on in the same tree: that is branch and bound.
class TreeSearch final : public Search {
 public:
  // The state of the search at the end of a run.
  struct RunRecord {
    int64_t nodes;      // in all
    double mean_depth;  // of this run's dead ends
    double gini;
  };

  static constexpr Features kSupported{Feature::job_shop,  Feature::open_shop, Feature::makespan, Feature::releases,
                                       Feature::deadlines, Feature::min_lags,  Feature::max_lags, Feature::setups};

  // Throws Stopped.
  TreeSearch(const Shop& shop, Sum limit, const TreeOptions& options, const Stop& stop);

  // With the option `fixpoint` it throws Stopped, after which the search is of no more use.
  Answer probe(Sum limit, int64_t conflicts) override;
  Schedule schedule() const override { return schedule_; }
  void restrict(Sum limit) override { limit_ = std::min(limit_, limit); }
  Sum lower_bound() override { return std::min(root_bound_, limit_ + 1); }
  const Statistics& statistics() const override { return statistics_; }

  // Leaves the tree, and begins the sequence of restarts anew.
  void start_over();
  const std::vector<RunRecord>& runs() const { return runs_; }
  const DepthCounts& depths() const { return depths_; }

 private:
  bool enter();
  bool propagate();
  bool refute_last_decision();
  void restart();
  Literal preferred_order(const Disjunct& pair);
  Literal premise() const { return at_most(*formulation_.makespan, static_cast<Time>(probe_limit_)); }

  TreeOptions options_;
  Formulation formulation_;
  Kernel& kernel_;
  const Stop& stop_;
  WeightedDegree weights_;
  Profile profile_;
  Random random_;
  RestartSequence restarts_;
  std::optional<Task> first_half_;  // the task that Symmetry::start keeps in the first half
  std::vector<Step> path_;
  Sum limit_;
  Sum probe_limit_;
  Sum root_bound_ = 0;
  int64_t next_restart_;
  int64_t run_conflicts_ = 0;
  int64_t run_depths_ = 0;
  Schedule schedule_;
  Statistics statistics_;
  std::vector<RunRecord> runs_;
  DepthCounts depths_;
};

}  // namespace shopsat
