// Iterated greedy for the permutation flow shop (Ruiz and Stützle 2007): take a few jobs out, put each back at its best
// place, and move single jobs until none gains. As in Dubois-Lacoste, Pagnozzi and Stützle (2017), the order is also
// improved while those jobs are out.
#pragma once

#include "search/local/job_sequence.hpp"
#include "search/search.hpp"

namespace shopsat {

// It never refutes. Its budget is in cells visited, by the two thousand.
class IteratedGreedy final : public GuidedSearch {
 public:
  static constexpr Features kSupported{Feature::permutation, Feature::makespan};

  IteratedGreedy(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t budget) override;
  Schedule schedule() const override { return best_; }
  const Statistics& statistics() const override { return statistics_; }
  int64_t work() const override;

  // A schedule from elsewhere. If it is the best yet, the search goes on from there.
  void guide(const Schedule& schedule) override;

 private:
  void construct();
  void iterate();
  Time descend(Time makespan);
  void record(Time makespan);

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  JobSequence sequence_;
  double temperature_ = 0;
  std::vector<int> current_;
  Sum current_makespan_ = 0;
  Schedule best_;
  Sum best_makespan_;
  Statistics statistics_;
};

}  // namespace shopsat
