// The scale of the whole plant: it changes the builder's policy, and simulates the plant anew.
//
// It makes two walks. The coarse one changes what concerns all jobs, and the fine one moves single jobs. A policy whose
// jobs have been moved fits its charges by luck, so that any other charge would seem worse. Hence they are kept apart,
// and the fine walk starts anew from the coarse one whenever that has gained enough.
#pragma once

#include <optional>

#include "builder/builder.hpp"
#include "builder/policy.hpp"
#include "search/local/plant/backlog.hpp"
#include "search/local/plant/scale.hpp"
#include "search/local/plant/steering.hpp"

namespace shopsat {

class KeySearch final : public Scale {
 public:
  KeySearch(Plan& plan, uint64_t seed, const Stop& stop);

  // It is in the middle of something until it has tried each textbook rule, unless an earlier rank has made a plan.
  bool step(int64_t budget) override;
  int64_t work() const override { return builder_.work() + own_work_; }

 private:
  enum Way { kTextbook, kCharges, kLean, kHasten, kMoveJob, kBacklog };

  struct Walk {
    Policy policy;
    Rank rank;  // these three are of its schedule
    Times ends;
    double energy = 0;
    Rank best_rank;
  };

  bool has_tried_textbook() const { return textbook_tries_ >= policies_.rules(); }
  void try_one();
  void change(Way way, Policy& policy);
  void take_backlog(Policy& policy);
  bool moves_on(const Walk& walk, const Rank& rank, double energy);
  bool has_coarse_caught_up() const;
  double energy_of(const Rank& rank) const;

  const Shop& shop_;
  Plan& plan_;
  const Stop& stop_;
  Random random_;
  Builder builder_;
  Policies policies_;
  std::optional<Backlog> backlog_;
  Steering steering_;
  Recipe recipe_;
  Walk coarse_;
  Walk fine_;
  double parted_at_ = 0;    // the energy at which the fine walk left the coarse one
  double mean_change_ = 0;  // of the energy, by a fine step
  Policy trial_;
  Rank best_rank_;
  Schedule best_;  // if the plan has not yet seen it
  int textbook_tries_ = 0;
  int64_t own_work_ = 0;
};

}  // namespace shopsat
