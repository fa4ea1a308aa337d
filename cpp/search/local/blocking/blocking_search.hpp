// Annealing for the makespan of a blocking job shop. A move takes a few jobs out, mostly ones that run at about the
// same time, and puts each back where it fits best. The first of them must go somewhere new.
//
// What a move may cost is drawn before it is made, so most moves end at the first job that does not fit.
// Each round of cooling is longer than the one before.
#pragma once

#include "search/local/blocking/job_insertion.hpp"
#include "search/search.hpp"

namespace shopsat {

// It never refutes. It spends its budget, which is in work, and then has the best schedule that it saw.
class BlockingSearch final : public GuidedSearch {
 public:
  static constexpr Features kSupported{Feature::job_shop, Feature::makespan,          Feature::blocking,
                                       Feature::choices,  Feature::releases,          Feature::min_lags,
                                       Feature::now,      Feature::operation_releases};

  // Whether the shop has blocking and nothing else that is not supported, and all its work takes time.
  static bool suits(const Shop& shop);

  // Throws Unsupported for a shop that it does not suit.
  BlockingSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t budget) override;
  Schedule schedule() const override { return best_; }
  const Statistics& statistics() const override { return statistics_; }
  int64_t work() const override { return (insertion_.nanos() + nanos_) / kNanosPerWork; }

  // A schedule from elsewhere. If it is the best yet, the next round starts from there.
  void guide(const Schedule& schedule) override;

 private:
  void build_on();
  void move();
  std::vector<int> choose_jobs();
  Time middle_of(int job) const;
  double temperature() const;
  void begin_round();
  void accept();

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  blocking::EventGraph graph_;
  blocking::JobInsertion insertion_;
  std::vector<int> unplaced_;  // the jobs that the first schedule still lacks, the next one last
  blocking::Orders orders_;    // these three are those that were last accepted
  Schedule current_;
  Time makespan_ = 0;
  Schedule best_;
  Sum best_makespan_ = std::numeric_limits<Sum>::max();
  int64_t round_;      // in moves
  int64_t moves_ = 0;  // in this round
  int64_t nanos_ = 0;
  Statistics statistics_;
};

}  // namespace shopsat
