// One measure of a schedule. Each is a file in formulation/terms, with its value, its bound and its propagator.
// (`Term` alone is the kernel's word for a variable plus an offset.)
#pragma once

#include <memory>
#include <span>
#include <string>

#include "model/cost.hpp"
#include "model/features.hpp"
#include "model/schedule.hpp"

namespace shopsat {

class Formulation;
class Goal;
class JobCost;
class Measure;
class Shop;
struct Job;

// Its value is made of a cost for each job, or for each operation. That lets a local search update it piece by piece.
class ObjectiveTerm {
 public:
  virtual ~ObjectiveTerm() = default;

  // `completions` are the schedule's own, by job.
  virtual Sum value(const Shop& shop, const Schedule& schedule, std::span<const Time> completions) const;
  // No schedule has a smaller value. It may rest on any rule that bounds/relaxations.cpp declares.
  virtual Sum lower_bound(const Shop& shop) const = 0;
  // Adds its integers, once the operations have theirs.
  virtual std::unique_ptr<Measure> measure(Formulation& formulation) const = 0;

  virtual bool counts_operations() const { return false; }
  // Whether the value is the sum of the costs, and not the greatest.
  virtual bool adds_up() const { return true; }
  virtual Sum of_job(const Job& /*job*/, Time /*first_start*/, Time /*completion*/) const { return 0; }
  // `before` is the choice that it follows on its machine, or kNone.
  virtual Sum of_operation(const Shop& /*shop*/, int /*choice*/, Time /*start*/, int /*before*/) const { return 0; }

  // Whether it never gains from a later start, while every machine keeps its sequence.
  virtual bool regular() const { return true; }
  // The latest time up to `start` that is worth waiting for. If an operation that starts then moves back no further,
  // and nothing starts later, the value does not rise.
  virtual Time wait(const Shop& /*shop*/, int /*choice*/, Time /*start*/) const { return 0; }

  // About how much the value rises if something that counts is this much out of place.
  virtual double cost_of_delay(const Shop& shop, Time delay) const = 0;
  // What the priority rules go by, in a shop that has no job cost.
  virtual const JobCost& guide() const;
};

// A term that sees only when each job completes. These are what `any_job_cost` covers.
class JobCost : public ObjectiveTerm {
 public:
  virtual Cost cost(const Job& job) const = 0;
  // In a schedule of value at most `limit`, the job completes by then.
  virtual Time latest_completion(const Shop& shop, int job, Sum limit) const = 0;
  // As the whole objective: adds its variables and its propagator, once the operations have theirs.
  virtual std::unique_ptr<Goal> formulate(Formulation& formulation, Sum limit) const = 0;

  Sum of_job(const Job& job, Time /*first_start*/, Time completion) const override { return cost(job).at(completion); }
  const JobCost& guide() const override { return *this; }
};

// The one among `features`. Throws Unsupported.
inline const ObjectiveTerm& term_among(Features features) {
  for (const auto& [feature, definition] : kTerms) {
    if (features.has(feature)) return definition();
  }
  throw Unsupported();
}

}  // namespace shopsat
