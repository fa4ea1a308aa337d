#include "formulation/terms/sum_of_costs.hpp"

#include "bounds/batch_time.hpp"
#include "bounds/paths.hpp"
#include "formulation/formulation.hpp"
#include "formulation/measure.hpp"
#include "propagators/queue_cost.hpp"

namespace shopsat {
namespace {

// All of a job's work is one visit to the operators.
QueueCost::Machine operators_queue(Formulation& model, const std::vector<Cost>& costs, const Times& tail,
                                   const std::string& share) {
  const Shop& shop = model.shop;
  QueueCost::Machine staff{.members = {}, .servers = shop.operators()};
  Queue queue{shop.pools().back().name(), {}};
  for (int job = 0; job < count(shop.jobs); ++job) {
    std::vector<int> ops;
    for (int op = shop.jobs[job].first; op < shop.jobs[job].end; ++op) {
      if (shop.duration(op) > 0) ops.push_back(op);
    }
    if (ops.empty()) continue;
    Time work = 0;
    for (int op : ops) work += shop.duration(op);
    staff.members.push_back({{model.start[ops.front()], work}, tail[ops.back()], model.completions[job], costs[job]});
    queue.ops.push_back(ops.back());
  }
  staff.ground = model.kernel.grounds.add(share + queue_reason(shop, queue, "visits"));
  return staff;
}

class SumMeasure : public Measure {
 public:
  SumMeasure(Formulation& model, const SumOfCosts& term) : model_(model), term_(term) {
    model.add_completions();
    for (int job = 0; job < count(model.shop.jobs); ++job)
      count_in(model.completions[job], term.cost(model.shop.jobs[job]));
  }

  QueueCost* add_queues(const BoundedSum& sum, Sum factor, int rank) override {
    const Shop& shop = model_.shop;
    const std::string share = shop.is_plain ? "" : "share " + std::to_string(rank) + ' ' + term_.name() + ' ';
    const Times tail = tails(shop, Until::job_ends);
    std::vector<Cost> scaled;
    for (const Cost& cost : costs) scaled.push_back(cost.times(factor));
    std::vector<QueueCost::Machine> machines;
    for (const Queue& queue : last_visits(shop)) {
      machines.push_back({{}, model_.kernel.grounds.add(share + queue_reason(shop, queue))});
      for (int op : queue.ops) {
        const int job = shop.ops[op].job;
        machines.back().members.push_back(
            {{model_.start[op], shop.duration(op)}, tail[op], variables[job], scaled[job]});
      }
    }
    if (shop.operators() && !shop.has(Feature::open_shop))
      machines.push_back(operators_queue(model_, scaled, tail, share));
    return &model_.kernel.add_propagator<QueueCost>(sum, std::move(machines));
  }

 private:
  Formulation& model_;
  const SumOfCosts& term_;
};

class SumGoal : public Goal {
 public:
  SumGoal(Formulation& model, const SumOfCosts& term) : kernel_(model.kernel) {
    SumMeasure measure(model, term);
    sum_ = &kernel_.add_propagator<BoundedSum>(measure.variables, measure.costs);
    queues_ = measure.add_queues(*sum_, 1, 1);
  }

  void restrict(Sum limit) override {
    sum_->restrict(limit);
    kernel_.wake(queues_->id);
  }

  Literal assume(Sum limit) override { return sum_->assume(limit); }
  Sum least_value() const override { return sum_->low() + queues_->surcharge(); }

 private:
  Kernel& kernel_;
  BoundedSum* sum_;
  QueueCost* queues_;
};

}  // namespace

std::vector<Queue> queues_of(const Shop& shop) {
  std::vector<Queue> queues;
  for (const Resource& resource : shop.resources) {
    if (resource.kind != Resource::kJob) queues.push_back({resource.half(), one_at_a_time(shop, resource)});
  }
  return queues;
}

std::vector<Queue> last_visits(const Shop& shop) {
  std::vector<Queue> queues = queues_of(shop);
  for (auto& [resource, ops] : queues) {
    std::ranges::reverse(ops);
    ops.erase(std::ranges::unique(ops, {}, [&](int op) { return shop.ops[op].job; }).begin(), ops.end());
  }
  std::erase_if(queues, [](const Queue& queue) { return queue.ops.size() < 2; });
  return queues;
}

std::string queue_reason(const Shop& shop, const Queue& queue, const std::string& word) {
  std::vector<Sum> weights;
  for (int op : queue.ops) weights.push_back(shop.job_of(op).weight);
  keep_layers(weights);
  std::string words = word + ' ' + queue.resource;
  for (Sum weight : weights) words += ' ' + std::to_string(weight);
  return words;
}

Sum SumOfCosts::total(const Shop& shop, std::span<const Time> completions) const {
  Sum sum = 0;
  for (int job = 0; job < count(completions); ++job) sum += cost(shop.jobs[job]).at(completions[job]);
  return sum;
}

Sum SumOfCosts::lower_bound(const Shop& shop) const {
  const Times head = heads(shop);
  const Times tail = tails(shop, Until::job_ends);
  const Times completion = earliest_completions(shop, head);
  QueueBound queue_bound;
  Sum most = 0;
  for (const auto& [resource, ops] : last_visits(shop)) {
    std::vector<Visit> visits;
    for (int op : ops)
      visits.push_back({head[op], shop.duration(op), tail[op], completion[shop.ops[op].job], cost(shop.job_of(op))});
    most = std::max(most, queue_bound.surcharge(visits));
  }
  return total(shop, completion) + most;
}

std::unique_ptr<Goal> SumOfCosts::formulate(Formulation& model, Sum /*limit*/) const {
  return std::make_unique<SumGoal>(model, *this);
}

std::unique_ptr<Measure> SumOfCosts::measure(Formulation& model) const {
  return std::make_unique<SumMeasure>(model, *this);
}

double SumOfCosts::cost_of_delay(const Shop& shop, Time delay) const {
  double sum = 0;
  for (const Job& job : shop.jobs) sum += static_cast<double>(cost(job).at(Sum{cost(job).due} + delay));
  return sum / count(shop.jobs);
}

}  // namespace shopsat
