// What the terms share that count the latest job.
#pragma once

#include <algorithm>

#include "formulation/formulation.hpp"
#include "formulation/measure.hpp"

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

// The same for a sum, which needs the variable's lower bound too. `word` is its meaning in a certificate.
inline std::unique_ptr<Measure> latest_measure(Formulation& model, const JobCost& term, const char* word) {
  const Shop& shop = model.shop;
  Time least_origin = 0;
  for (const Job& job : shop.jobs) least_origin = std::min(least_origin, term.cost(job).due);
  const Term latest{model.kernel.add_integer(0, shop.horizon - least_origin)};
  for (const Job& job : shop.jobs) {
    for (int op : shop.finals(job)) model.kernel.precedences.add(model.end[op], -term.cost(job).due, latest, kTrue);
  }
  model.names.push_back({latest.view, word, {}});
  model.meanings.push_back([&shop, &term, latest](const Schedule& schedule, Valuation& values) {
    values.set(latest, static_cast<Time>(term.value(shop, schedule, shop.completions(schedule))));
  });
  auto measure = std::make_unique<Measure>();
  measure->count_in(latest, {0});
  return measure;
}

}  // namespace shopsat
