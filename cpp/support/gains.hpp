// What each of several activities has lately gained for its work.
#pragma once

#include <algorithm>

#include "support/types.hpp"

namespace shopsat {

class Gains {
 public:
  void add() { rates_.emplace_back(); }

  void record(int activity, int64_t work, double gain) {
    for (Rate* rate : {&rates_[activity], &all_}) rate->record(static_cast<double>(std::max<int64_t>(work, 1)), gain);
  }

  // From 0 to 1: its rate beside the best.
  double lately(int activity) const {
    const double best = std::max(std::ranges::max(rates_, {}, &Rate::mean).mean, all_.mean);
    return best > 0 ? rates_[activity].mean / best : 0;
  }

 private:
  // A moving mean, whose memory is a fixed share of all the work so far. So it suits a run of any length.
  struct Rate {
    static constexpr double kMemory = 0.2;

    void record(double more, double gain) {
      mean += (gain - mean * more) / (more + kMemory * work);
      work += more;
    }

    double mean = 0;
    double work = 0;
  };

  std::vector<Rate> rates_;
  Rate all_;
};

}  // namespace shopsat
