// Which machines can follow each other in a job.
//
// Two cannot if the travel between them breaks a maximum lag. Nor can an operation follow on the machine that its job
// blocks, if that would need a setup.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

class Routes {
 public:
  explicit Routes(const Shop& shop);

  // Whether a job can come to its end by way of `choice`, which follows `before` in it. That may be kNone.
  bool allow(int before, int choice) const {
    return is_dead_end_.empty() || (!is_dead_end_[choice] && (before == kNone || !is_barred(before, choice)));
  }

 private:
  bool is_barred(int before, int choice) const;

  const Shop& shop_;
  std::vector<bool> is_dead_end_;  // by choice; empty if nothing can be barred
};

}  // namespace shopsat
