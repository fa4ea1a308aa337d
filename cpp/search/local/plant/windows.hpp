// Says which stretch of a plan to work on next. It sweeps through the plan, and turns aside to where the cost arises.
#pragma once

#include "plan/plan.hpp"
#include "support/random.hpp"

namespace shopsat {

class Windows {
 public:
  Windows(const Plan& plan, int size, uint64_t seed)
      : plan_(plan), size_(std::min(size, plan.shop().size())), random_(seed) {}

  int size() const { return size_; }
  Window next();

 private:
  bool bears_cost(int op) const;
  Window ending_at(int end) const;

  const Plan& plan_;
  int size_;
  Random random_;
  int swept_ = 0;  // up to this position
};

}  // namespace shopsat
