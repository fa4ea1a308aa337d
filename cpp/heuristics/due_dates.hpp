// Priority rules for the objectives that count lateness or weights.
#pragma once

#include "heuristics/dispatch.hpp"

namespace shopsat {

class DueDates {
 public:
  explicit DueDates(const Shop& shop);

  // When `op` should start, if what follows it takes `stretch` times its own length. A part is due when its assembly
  // should start.
  double start_by(int op, double stretch) const { return due_[op] - stretch * left_[op]; }

  // Apparent tardiness cost (Vepsalainen and Morton 1987): weight for each unit of work left, discounted by the slack.
  // The discount is a power and not an exponential, so that it comes out the same on every processor.
  Urgency apparent_cost(double stretch, double look_ahead) const;

 private:
  std::vector<double> due_;  // these three are by operation, and of the job that presses it hardest
  std::vector<double> left_;
  std::vector<double> weight_;
  double mean_duration_ = 1;
};

}  // namespace shopsat
