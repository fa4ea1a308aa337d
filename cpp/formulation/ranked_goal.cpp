#include "formulation/ranked_goal.hpp"

#include "formulation/measure.hpp"
#include "propagators/queue_cost.hpp"

namespace shopsat {
namespace {

class RankedGoal : public Goal {
 public:
  explicit RankedGoal(Formulation& model) : model_(model), terms_(model.shop.terms) {
    for (const ObjectiveTerm* term : terms_) measures_.push_back(term->measure(model));
  }

  void constrain() override {
    const Objective& objective = model_.shop.objective;
    for (const auto& measure : measures_) measure->constrain();
    for (int rank = 0; rank < count(objective.ranks); ++rank) {
      if (objective.in_play(rank)) add_rank(objective.ranks[rank], rank + 1, rank == objective.present);
    }
  }

  void restrict(Sum limit) override {
    sum_->restrict(limit);
    for (const QueueCost* queues : queues_) model_.kernel.wake(queues->id);
  }

  Literal assume(Sum limit) override { return sum_->assume(limit); }

  Sum least_value() const override {
    Sum surcharge = 0;
    for (QueueCost* queues : queues_) surcharge = std::max(surcharge, queues->surcharge());
    return sum_->low() + surcharge;
  }

  std::optional<Literal> unsettled() const override {
    for (const auto& measure : measures_) {
      if (const std::optional<Literal> decision = measure->unsettled()) return decision;
    }
    return std::nullopt;
  }

 private:
  Measure& measure_of(const ObjectiveTerm* term) {
    return *measures_[std::ranges::find(terms_, term) - terms_.begin()];
  }

  void add_rank(const WeightedSum& rank, int number, bool is_present) {
    std::vector<Term> variables;
    std::vector<Cost> costs;
    for (const auto& [term, factor] : rank.parts) {
      const Measure& measure = measure_of(term);
      variables.insert(variables.end(), measure.variables.begin(), measure.variables.end());
      for (const Cost& cost : measure.costs) costs.push_back(cost.times(factor));
    }
    const Ground ground = model_.kernel.grounds.add("rank " + std::to_string(number));
    auto& sum = model_.kernel.add_propagator<BoundedSum>(variables, costs, ground, rank.cap);
    if (is_present) sum_ = &sum;
    for (const auto& [term, factor] : rank.parts) {
      QueueCost* queues = measure_of(term).add_queues(sum, factor, number);
      if (queues && is_present) queues_.push_back(queues);
    }
  }

  Formulation& model_;
  const std::vector<const ObjectiveTerm*>& terms_;
  std::vector<std::unique_ptr<Measure>> measures_;  // of those
  BoundedSum* sum_ = nullptr;                       // these two are of the present rank
  std::vector<QueueCost*> queues_;
};

}  // namespace

std::unique_ptr<Goal> ranked_goal(Formulation& model) { return std::make_unique<RankedGoal>(model); }

}  // namespace shopsat
