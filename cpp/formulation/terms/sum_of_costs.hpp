// What the terms share that add up a cost for each job.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

class SumOfCosts : public JobCost {
 public:
  // As in a certificate.
  virtual std::string name() const = 0;

  Sum value(const Shop& shop, const Schedule& /*schedule*/, std::span<const Time> completions) const override {
    return total(shop, completions);
  }
  Sum lower_bound(const Shop& shop) const override;
  Time latest_completion(const Shop& shop, int /*job*/, Sum /*limit*/) const override { return shop.horizon; }
  std::unique_ptr<Goal> formulate(Formulation& model, Sum limit) const override;
  std::unique_ptr<Measure> measure(Formulation& model) const override;
  double cost_of_delay(const Shop& shop, Time delay) const override;

 protected:
  Sum total(const Shop& shop, std::span<const Time> completions) const;
};

// Operations that run one at a time, whatever is chosen.
struct Queue {
  std::string resource;  // in the words of a certificate
  std::vector<int> ops;
};

// That of each machine, and of each pool.
std::vector<Queue> queues_of(const Shop& shop);
// The same, where a job's last visit stands for it.
std::vector<Queue> last_visits(const Shop& shop);
// Why one of those adds to the sum, in the words of a certificate.
std::string queue_reason(const Shop& shop, const Queue& queue, const std::string& word = "queue");

}  // namespace shopsat
