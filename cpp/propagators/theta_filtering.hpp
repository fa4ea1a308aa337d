// The unary resource of Malapert et al. It gives no explanations, and so serves only searches that do not learn.
#pragma once

#include "kernel/kernel.hpp"
#include "propagators/theta_rules.hpp"

namespace shopsat {

struct ThetaOptions {
  bool overload = false;
  bool edge_finding = false;  // includes the overload check
  bool not_first_not_last = false;
  bool detectable_precedences = false;
  bool makespan_bound = false;

  bool any() const {
    return overload || edge_finding || not_first_not_last || detectable_precedences || makespan_bound;
  }
};

class ThetaFiltering : public Propagator {
 public:
  // For one side of the kernel's disjunctions. Its reasons hold that side's index, for a search that lays blame.
  // Given a `stop`, the kernel never skips it, however long the fixpoint takes, and it throws Stopped when asked to.
  ThetaFiltering(Kernel& kernel, int side, View makespan, ThetaOptions options, const Stop* stop = nullptr);

  bool propagate() override;
  bool redundant() const override { return stop_ == nullptr; }

 private:
  Trail& trail_;
  const Side& side_;
  int side_index_;
  View makespan_;
  ThetaOptions options_;
  const Stop* stop_;
  ThetaRules rules_;
};

}  // namespace shopsat
