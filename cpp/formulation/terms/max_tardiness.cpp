// How late the latest job is.
#include <algorithm>

#include "bounds/paths.hpp"
#include "bounds/relaxations.hpp"
#include "formulation/terms/latest_goal.hpp"
#include "formulation/terms/sum_of_costs.hpp"

namespace shopsat {
namespace {

Time within_range(const Shop& shop, Sum limit) {
  return static_cast<Time>(std::clamp<Sum>(limit, -1, shop.horizon - std::ranges::min(shop.jobs, {}, &Job::due).due));
}

Sum greatest_lateness(const Shop& shop, std::span<const Time> completions) {
  Sum latest = 0;
  for (int job = 0; job < count(completions); ++job)
    latest = std::max(latest, Sum{completions[job]} - shop.jobs[job].due);
  return latest;
}

class MaxTardiness : public JobCost {
 public:
  Sum value(const Shop& shop, const Schedule& /*schedule*/, std::span<const Time> completions) const override {
    return greatest_lateness(shop, completions);
  }

  // Jackson's preemptive schedule, where a tail is less by the due date.
  Sum lower_bound(const Shop& shop) const override {
    const Times head = heads(shop);
    const Times tail = tails(shop, Until::job_ends);
    Sum bound = greatest_lateness(shop, earliest_completions(shop, head));
    for (const auto& [resource, ops] : queues_of(shop)) {
      std::vector<Work> works;
      for (int op : ops) works.push_back({head[op], shop.duration(op), Sum{tail[op]} - shop.job_of(op).due});
      bound = std::max(bound, preemptive_makespan(works));
    }
    return bound;
  }

  Time latest_completion(const Shop& shop, int job, Sum limit) const override {
    return static_cast<Time>(std::clamp<Sum>(Sum{shop.jobs[job].due} + within_range(shop, limit), -1, shop.horizon));
  }

  std::unique_ptr<Goal> formulate(Formulation& model, Sum limit) const override {
    Times dues;
    for (const Job& job : model.shop.jobs) dues.push_back(job.due);
    return std::make_unique<LatestGoal>(model, within_range(model.shop, limit), dues);
  }
  std::unique_ptr<Measure> measure(Formulation& model) const override {
    return latest_measure(model, *this, "max-tardiness");
  }

  double cost_of_delay(const Shop& /*shop*/, Time delay) const override { return delay; }
  Cost cost(const Job& job) const override { return {job.due}; }
  bool adds_up() const override { return false; }
};

}  // namespace

const ObjectiveTerm& max_tardiness_term() {
  static const MaxTardiness term;
  return term;
}

}  // namespace shopsat
