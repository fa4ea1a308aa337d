// What the terms share that count the latest job.
#pragma once

#include <algorithm>

#include "formulation/formulation.hpp"

namespace shopsat {

// A variable that no job ends later than, counted from an origin of its own. Only its upper bound is passed on.
class LatestGoal : public Goal {
 public:
  // `origins` is by job. No value above `most` is of interest.
  LatestGoal(Formulation& model, Time most, const Times& origins)
      : kernel_(model.kernel), latest_(kernel_.add_integer(0, most)), most_(most) {
    model.latest = latest_;
    for (int job = 0; job < count(origins); ++job) {
      for (int op : model.shop.finals(model.shop.jobs[job])) ends_.push_back(model.end[op] + -origins[job]);
    }
    for (Term end : ends_) kernel_.precedences.add_ceiling(end, latest_);
    model.meanings.push_back([this, &model](const Schedule& schedule, Valuation& values) {
      values.set(Term{latest_}, static_cast<Time>(model.shop.value(schedule)));
    });
  }

  void restrict(Sum limit) override { kernel_.add_clause({assume(limit)}); }
  Literal assume(Sum limit) override { return at_most(latest_, static_cast<Time>(std::clamp<Sum>(limit, -1, most_))); }

  Sum least_value() const override {
    Time least = kernel_.trail.low(latest_);
    for (Term end : ends_) least = std::max(least, kernel_.trail.low(end));
    return least;
  }

 private:
  Kernel& kernel_;
  View latest_;
  Time most_;
  std::vector<Term> ends_;
};

}  // namespace shopsat
