// Whether to go on from a worse order. As in annealing, the odds fall with the loss. The losses of the terms differ by
// orders of magnitude, so the temperature is not given: it follows the share of worse orders that are to be taken.
#pragma once

#include "support/random.hpp"
#include "support/types.hpp"

namespace shopsat::order {

class Acceptance {
 public:
  bool accepts(Sum loss, double share, Random& random) {
    if (loss <= 0) return true;
    const bool taken = random.fraction() < decay(static_cast<double>(loss) / temperature_);
    warm_ |= taken;
    temperature_ *= warm_ ? 1 + kPace * (share - taken) : 1 + kWarming;
    return taken;
  }

 private:
  static constexpr double kPace = 0.05;     // slow enough that the temperature hardly follows single orders
  static constexpr double kWarming = 0.05;  // until the first worse order is taken

  // e to the power of -x, closely enough, and the same on every processor.
  static double decay(double x) {
    double value = 1 / (1 + x / 16);
    for (int squaring = 0; squaring < 4; ++squaring) value *= value;
    return value;
  }

  double temperature_ = 0.1;
  bool warm_ = false;
};

}  // namespace shopsat::order
