// One measure of a schedule. Each is a file in formulation/terms, with its value, its bound and its propagator.
// (`Term` alone is the kernel's word for a variable plus an offset.)
#pragma once

#include <memory>
#include <span>

#include "model/cost.hpp"
#include "model/features.hpp"
#include "model/schedule.hpp"

namespace shopsat {

class Formulation;
class Goal;
class Shop;
struct Job;

// Its file in src/shopsat/model/terms says whether it is regular, and so whether `any_job_cost` covers it.
class ObjectiveTerm {
 public:
  virtual ~ObjectiveTerm() = default;

  // `completions` are the schedule's own, by job.
  virtual Sum value(const Shop& shop, const Schedule& schedule, std::span<const Time> completions) const = 0;
  // No schedule has a smaller value. It may rest on any rule that bounds/relaxations.cpp declares.
  virtual Sum lower_bound(const Shop& shop) const = 0;
  // In a schedule of value at most `limit`, the job completes by then.
  virtual Time latest_completion(const Shop& shop, int job, Sum limit) const = 0;
  // Adds its variables and its propagator, once the operations have theirs.
  virtual std::unique_ptr<Goal> formulate(Formulation& formulation, Sum limit) const = 0;
  // About how much the value rises if a job that counts completes this much later.
  virtual double cost_of_delay(const Shop& shop, Time delay) const = 0;
  // One job's part in the value. That lets a local search update the value job by job.
  virtual Cost cost(const Job& job) const = 0;
  // Whether the value is the sum of those costs, and not the greatest.
  virtual bool adds_up() const = 0;
};

// The one among `features`. Throws Unsupported.
inline const ObjectiveTerm& term_among(Features features) {
  for (const auto& [feature, definition] : kTerms) {
    if (features.has(feature)) return definition();
  }
  throw Unsupported();
}

}  // namespace shopsat
