// What is minimised. Each objective is a file in formulation/objectives, with its value, its bound and its propagator.
#pragma once

#include <memory>
#include <span>

#include "support/types.hpp"

namespace shopsat {

class Formulation;
class Goal;
class Shop;

// It never falls when a job completes later.
class Objective {
 public:
  virtual ~Objective() = default;

  virtual Sum value(const Shop& shop, std::span<const Time> completions) const = 0;
  // No schedule has a smaller value. It may rest on any rule that bounds/relaxations.hpp declares.
  virtual Sum lower_bound(const Shop& shop) const = 0;
  // In a schedule of value at most `limit`, the job completes by then.
  virtual Time latest_completion(const Shop& shop, int job, Sum limit) const = 0;
  // Adds its variables and its propagator, once the operations have theirs.
  virtual std::unique_ptr<Goal> formulate(Formulation& formulation, Sum limit) const = 0;
  // About how much the value rises if a job that counts completes this much later.
  virtual double cost_of_delay(const Shop& shop, Time delay) const = 0;
  // Whether every job counts, and not only the worst.
  virtual bool adds_up() const = 0;
};

}  // namespace shopsat
