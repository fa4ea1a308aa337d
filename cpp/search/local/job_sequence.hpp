// An order of some jobs of a permutation flow shop, with Taillard's (1990) insertion: given the heads before each place
// and the tails after it, the makespans of all places for one more job take one pass.
#pragma once

#include "model/shop.hpp"
#include "support/random.hpp"

namespace shopsat {

class JobSequence {
 public:
  explicit JobSequence(const Shop& shop);

  const std::vector<int>& jobs() const { return jobs_; }
  void assign(const std::vector<int>& jobs);
  int remove(int place);
  // At the best place, or at one of the best at random. Returns the makespan.
  Time insert(int job, Random& random);

  int64_t cells() const { return cells_; }  // visited so far: a measure of effort

 private:
  const Time* durations(int job) const { return &durations_[job * steps_]; }
  void update();

  int steps_;
  int stride_;  // of a row, which has an entry for each place
  Times durations_;
  std::vector<int> jobs_;
  Times heads_;          // by step and place: when the machine is free
  Times tails_;          // by step and by place from the back
  int valid_heads_ = 0;  // the places that are up to date
  int valid_tails_ = 0;
  Times ends_;  // by place
  Times makespans_;
  int64_t cells_ = 0;
};

}  // namespace shopsat
