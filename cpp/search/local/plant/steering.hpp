// Divides work among several ways to search, by what each has lately gained for its work (after Laborie and Godard
// 2007).
#pragma once

#include <algorithm>

#include "plan/score.hpp"
#include "support/gains.hpp"

namespace shopsat {

// What one rank is better than another. Any step towards a valid schedule outweighs the value.
inline double gain_between(const Rank& before, const Rank& after) {
  constexpr double kValidity = 1e6;
  if (after >= before || before == Rank()) return 0;
  if (after.overdue < before.overdue) return kValidity * static_cast<double>(before.overdue - after.overdue);
  return static_cast<double>(after.surplus < before.surplus ? before.surplus - after.surplus
                                                            : before.value - after.value);
}

class Steering {
 public:
  // While nothing gains, the shares are as the priors.
  void add(double prior = 1) {
    ways_.push_back({prior});
    gains_.add();
  }
  int size() const { return count(ways_); }

  // The one that is furthest behind its share.
  int next() const { return static_cast<int>(std::ranges::min_element(ways_, {}, &Way::due) - ways_.begin()); }

  void report(int way, int64_t work, double gain) {
    gains_.record(way, work, gain);
    ways_[way].due += static_cast<double>(work + 1) / (kLeastShare * ways_[way].prior + gains_.lately(way));
  }

 private:
  static constexpr double kLeastShare = 0.1;  // for a prior of 1, where the best of late has 1 more

  struct Way {
    double prior;
    double due = 0;  // its work, each piece divided by its share at the time
  };

  std::vector<Way> ways_;
  Gains gains_;
};

}  // namespace shopsat
