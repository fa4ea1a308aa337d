// The sum of some variables' costs is at most a limit. The limit has 64 bits, and so cannot be a variable.
#pragma once

#include <limits>
#include <optional>

#include "kernel/kernel.hpp"
#include "model/cost.hpp"

namespace shopsat {

class BoundedSum : public Propagator {
 public:
  BoundedSum(Kernel& kernel, std::vector<Term> terms, std::vector<Cost> costs, Ground ground = kSum,
             std::optional<Sum> limit = {});

  // At the root: lowers the limit for good.
  void restrict(Sum limit);
  // At the root: a fresh Boolean under which `limit` holds. The one before it loses its effect.
  Literal assume(Sum limit);
  Sum low() const;

  Sum slack() const { return limit() - low(); }
  // Adds to the reason in the making all that the slack rests on.
  void cite_slack() const;

  bool propagate() override;
  void explain(Literal literal, int position, Literals& out) const override;

 private:
  bool guarded() const { return assumed_limit_ < limit_ && kernel_.trail.holds(guard_); }
  Sum limit() const { return guarded() ? assumed_limit_ : limit_; }

  Kernel& kernel_;
  std::vector<Term> terms_;
  std::vector<Cost> costs_;
  Ground ground_;
  Sum limit_;
  Sum assumed_limit_ = 0;
  Literal guard_ = kFalse;
};

}  // namespace shopsat
