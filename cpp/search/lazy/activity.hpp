// Chaff's VSIDS (Moskewicz et al. 2001): what took part in recent conflicts is likely to take part in the next.
#pragma once

#include <vector>

#include "kernel/literal.hpp"

namespace shopsat {

// How much each variable took part in recent conflicts. Older conflicts fade, because the increment grows.
class Activity {
 public:
  explicit Activity(double decay) : growth_(static_cast<float>(1 / decay)) {}

  void extend(int views) { scores_.resize(variable_of(views), kInitial); }
  void bump(View view) { scores_[variable_of(view)] += increment_; }
  float operator[](View view) const { return scores_[variable_of(view)]; }

  void decay() {
    increment_ *= growth_;
    if (increment_ < kLargest) return;
    for (float& score : scores_) score = score / kLargest + kInitial;
    increment_ /= kLargest;
  }

 private:
  static constexpr float kInitial = 1e-6F;  // above 0, so that windows decide where no conflict has
  static constexpr float kLargest = 1e18F;

  std::vector<float> scores_;
  float increment_ = 1;
  float growth_;
};

}  // namespace shopsat
