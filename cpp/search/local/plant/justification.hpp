// Justifying a schedule to the right and back (Valls, Ballestín and Quintanilla 2005).
//
// Each operation, the last first, goes to its latest gap, and then each, the first first, to its earliest. That closes
// the holes that a pool's needs leave. The lists to justify are bred from a population by two-point crossover
// (Hartmann 1998; Debels and Vanhoucke 2007).
//
// The way to the right is the builder's too, on the shop with its arcs reversed. That shop has no breaks, setups,
// maximum lags, overlap or blocking, since all that is taken from it is an order.
#pragma once

#include "builder/builder.hpp"
#include "search/local/plant/scale.hpp"
#include "support/random.hpp"

namespace shopsat {

class Justification final : public Scale {
 public:
  Justification(Plan& plan, uint64_t seed, const Stop& stop);

  bool step(int64_t budget) override;
  int64_t work() const override;

 private:
  struct Member {
    Rank rank;
    Times ends;
    std::vector<int> list;  // by falling end
  };

  Member member_of(const Rank& rank, const Times& ends, const std::vector<int>& forward);
  void turn_round(const std::vector<int>& list, const Times& ends, std::vector<int>& turned);
  void breed(const Member& father, const Member& mother);
  void shake(int shifts);
  void justify(const Member& member);
  void admit(Member member);
  const Member& draw();

  const Shop& shop_;
  Plan& plan_;
  const Stop& stop_;
  Random random_;
  Shop mirror_;
  Builder forward_;
  Builder backward_;
  Recipe left_;
  Recipe right_;
  std::vector<Member> population_;
  int population_size_;
  int rejections_ = 0;  // in a row
  Rank best_rank_;
  Schedule best_;  // if the plan has not yet seen it
  std::vector<uint64_t> sorted_;
  std::vector<uint16_t> taken_;
  int64_t own_work_ = 0;
};

}  // namespace shopsat
