// One search for the shops that one order of the jobs decides: one machine, a permutation flow shop, a no-wait shop.
//
// It is iterated greedy (Ruiz and Stützle 2007, 2008). Shake the order, move blocks of jobs until none gains, and go on
// from there or from the order before. A shake takes a few jobs out and puts each back at its best place, or makes a
// double bridge (Martin, Otto and Felten 1991). Only the jobs near a change are looked at again (Bentley 1992).
// When shakes have long gained nothing, a new round begins from another order.
//
// A light job that is put last leaves time for all the others. The search is drawn to such an order, and cannot leave
// it: the job fits in again only once nearly every setup is short. So most rounds begin with the light weights raised,
// and end with the true ones.
//
// All that depends on the shop is behind `Sequence`. The loop is cut into short steps, and a probe ends at any one.
#pragma once

#include <memory>

#include "kernel/agenda.hpp"
#include "search/local/order/acceptance.hpp"
#include "search/local/order/elite.hpp"
#include "search/local/order/sequence.hpp"
#include "search/search.hpp"

namespace shopsat {

// It never refutes. Its budget is in the unit of `work`.
class OrderSearch final : public GuidedSearch {
 public:
  static constexpr Features kSupported{
      Feature::job_shop, Feature::open_shop, Feature::permutation, Feature::any_job_cost, Feature::setups,
      Feature::min_lags, Feature::max_lags,  Feature::releases,    Feature::deadlines,    Feature::now};
  // The features alone do not say.
  static bool suits(const Shop& shop);

  OrderSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t budget) override;
  Schedule schedule() const override { return best_; }
  const Statistics& statistics() const override { return statistics_; }
  int64_t work() const override;

  // A schedule from elsewhere. If it is the best yet, the search goes on from its order.
  void guide(const Schedule& schedule) override;

 private:
  struct Removed {
    int job;
    int place;  // where it goes back in, before it moves to its best place
  };

  bool is_whole() const { return sequence_->size() == count(shop_.jobs); }
  void step();
  void try_rule();
  void follow_guide();
  void load(const order::Order& order);
  order::Order save();
  void build();
  void put_back();
  void improve(int job);
  void settle();
  void start_afresh();
  void restore_weights();
  void take_out();
  void stir_new_neighbours();
  void double_bridge();
  void apply(const order::Trade& trade);
  void stir(order::Block places);
  void stir_around(int cut) { stir({cut - tactics_.stir, cut + tactics_.stir}); }
  void stir_all() { stir({0, sequence_->size()}); }
  void stir_cuts(const order::Trade& trade);
  void record();

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  std::unique_ptr<order::Sequence> sequence_;
  const order::Tactics& tactics_;
  order::Acceptance acceptance_;
  order::Elite elite_;
  Sum cost_ = order::kAnyCost;             // of the sequence
  std::vector<std::vector<int>> untried_;  // the orders of the rules
  order::Order guide_;                     // an order from elsewhere that is still to be tried
  std::vector<Removed> removed_;           // the last goes back first
  bool building_ = true;                   // whether those are all the jobs, and not those of a shake
  Agenda unsettled_;                       // the jobs at which a move may gain
  order::Order kept_;                      // the order before the last shake
  std::vector<int> kept_before_;           // by job: the one before it there
  std::vector<int> stirred_;
  order::Order round_best_;  // of this round
  int idle_ = 0;             // shakes since that was found
  bool levelled_ = false;    // whether the light weights are raised
  Schedule best_;
  Sum best_value_ = order::kAnyCost;
  Statistics statistics_;
};

}  // namespace shopsat
