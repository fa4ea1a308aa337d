// The general local search. It improves one plan at three scales, and gives each time by what it has lately gained:
// the whole plant, through the builder's keys; a sequence, by annealing and by justification; and a part, by `lazy`.
//
// It may start from a plan that misses deadlines or fixed starts, and then repairs that first.
//
// Where changes count, it starts from the old plan with whatever was displaced put into its gaps. That is far worse
// than a plan in which all is pushed back, but soon becomes far better. So it heeds no other until it has descended.
#pragma once

#include "search/local/plant/part_search.hpp"
#include "search/search.hpp"

namespace shopsat {

// Its budget is in work. It spends it, or ends one scale's turn, and then has the best schedule that it saw.
class PlantSearch final : public GuidedSearch {
 public:
  static constexpr Features kSupported = Plan::kSupported;

  // No operation may need more than its pool has.
  PlantSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  // Throws Stopped.
  Answer probe(Sum limit, int64_t budget) override;
  Schedule schedule() const override { return best_; }
  Sum lower_bound() override { return parts_ ? parts_->lower_bound() : 0; }
  const Statistics& statistics() const override { return statistics_; }
  int64_t work() const override;

  // A schedule from elsewhere, which may come late. It is merged into the plan as soon as that is at rest.
  void guide(const Schedule& schedule) override;

 private:
  void begin();
  void begin_turn();
  void record();

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  Plan plan_;
  std::vector<std::unique_ptr<Scale>> scales_;
  PartSearch* parts_ = nullptr;
  Steering steering_;
  int turn_ = kNone;     // the scale that is in the middle of something
  int calming_ = kNone;  // the scale that has all the turns, during the first descent from the old plan
  int idle_turns_ = 0;
  Rank turn_rank_;  // these two are from the start of its turn
  int64_t turn_work_ = 0;
  Schedule offered_;
  Schedule best_;
  Rank best_rank_;
  int64_t copying_ = 0;  // work
  Statistics statistics_;
};

}  // namespace shopsat
