// Simulated annealing over the order in which operations are started. Orders on the machines say little about a shop
// with pools or with the flow time, where one change shifts all that follows; this looks at the whole each time.
//
// It may pass through schedules that miss deadlines, at a fine. So it can also repair one.
#pragma once

#include "search/local/list_scheduler.hpp"
#include "search/search.hpp"
#include "support/random.hpp"

namespace shopsat {

// It never refutes. Its budget is in operations placed, by the thousand.
class Annealing final : public GuidedSearch {
 public:
  static constexpr Features kSupported{
      Feature::job_shop,   Feature::permutation, Feature::any_regular_term, Feature::any_resource_with_calendar,
      Feature::any_window, Feature::min_lags,    Feature::assembly};

  Annealing(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t budget) override;
  Schedule schedule() const override { return best_; }
  const Statistics& statistics() const override { return statistics_; }
  int64_t work() const override;

  // A schedule from elsewhere. The next round starts from it.
  void guide(const Schedule& schedule) override;

 private:
  void start_round();
  void follow(const Schedule& schedule);
  double energy_of(Sum value) const {
    return static_cast<double>(value) + fine_ * static_cast<double>(scheduler_.overdue);
  }
  void step();
  int change();
  int distance();
  void move_in_order();
  void move_operation();
  int move_job();
  void swap_jobs();

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  ListScheduler scheduler_;
  std::vector<int> list_;
  std::vector<int> choices_;
  std::vector<int> trial_;
  double energy_ = 0;  // of the list: its value, and a fine for each tick past a deadline
  double fine_;
  Schedule best_;
  std::pair<Sum, Sum> best_rank_;  // how overdue it is, and its value
  bool far_;
  double job_moves_;  // their share of the steps
  double heat_;       // the temperature at the start of a round
  double repair_heat_;
  int64_t round_steps_;
  int64_t steps_left_ = 0;
  int64_t placed_ = 0;
  Statistics statistics_;
};

}  // namespace shopsat
