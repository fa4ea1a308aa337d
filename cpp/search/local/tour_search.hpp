// Iterated local search for the shops that are a travelling salesman problem; see model/tour_costs.hpp.
//
// The costs are not symmetric, so no move reverses anything. Two stretches that follow each other trade places, which
// is the one 3-opt move of that kind (Kanellakis and Papadimitriou 1980). At a dead end, a double bridge shakes the
// tour.
#pragma once

#include "kernel/agenda.hpp"
#include "model/tour_costs.hpp"
#include "search/search.hpp"
#include "support/random.hpp"

namespace shopsat {

// It never refutes. Its budget is in moves looked at, by the thousand.
class TourSearch final : public GuidedSearch {
 public:
  static constexpr Features kSupported{Feature::job_shop, Feature::open_shop, Feature::permutation,
                                       Feature::makespan, Feature::max_lags,  Feature::setups};
  // The features alone do not say.
  static bool suits(const Shop& shop);

  TourSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t budget) override;
  Schedule schedule() const override { return best_; }
  const Statistics& statistics() const override { return statistics_; }
  int64_t work() const override;

  // A schedule from elsewhere. If it is the best yet, the search goes on from there.
  void guide(const Schedule& schedule) override;

 private:
  int after(int city) const { return tour_[place_[city] + 1 == costs_.size ? 0 : place_[city] + 1]; }
  int before(int city) const { return tour_[(place_[city] == 0 ? costs_.size : place_[city]) - 1]; }
  // How many steps lead from one city to the other.
  int steps(int from, int to) const { return place_[to] - place_[from] + (place_[to] < place_[from]) * costs_.size; }
  void start_greedily();
  void adopt(std::vector<int> tour);
  void trade(int a, int b, int c);
  bool improve(int a);
  void shake();
  void record();

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  TourCosts costs_;
  std::vector<std::vector<int>> nearest_;  // by city: all others, the cheapest to go to first
  std::vector<int> tour_;
  std::vector<int> place_;  // by city
  Sum length_ = 0;
  Agenda unsettled_;
  std::vector<int> kept_;  // the tour before the last shake
  Sum kept_length_ = 0;
  Schedule best_;
  Sum best_length_;
  int64_t looked_at_ = 0;
  Statistics statistics_;
};

}  // namespace shopsat
