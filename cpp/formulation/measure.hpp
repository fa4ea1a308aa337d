// A term within one kernel, as costs of variables. Whatever else it needs, it adds itself.
#pragma once

#include <optional>
#include <string>

#include "kernel/literal.hpp"
#include "model/cost.hpp"

namespace shopsat {

class BoundedSum;
class QueueCost;

class Measure {
 public:
  virtual ~Measure() = default;

  // Once the rules have their Booleans.
  virtual void constrain() {}
  // What adds to a sum that has it with this factor. `rank` counts from 1, as in a certificate.
  virtual QueueCost* add_queues(const BoundedSum& /*sum*/, Sum /*factor*/, int /*rank*/) { return nullptr; }
  // A decision, unless the earliest schedule costs no more than the variables' lower bounds do.
  virtual std::optional<Literal> unsettled() const { return std::nullopt; }

  void count_in(Term variable, Cost cost) {
    variables.push_back(variable);
    costs.push_back(cost);
  }

  // The value is at most the sum of their costs, and can be just that.
  std::vector<Term> variables;
  std::vector<Cost> costs;
};

}  // namespace shopsat
