// The latest end.
#include <algorithm>
#include <limits>

#include "bounds/batch_time.hpp"
#include "bounds/changeovers.hpp"
#include "bounds/machine_sets.hpp"
#include "bounds/paths.hpp"
#include "bounds/relaxations.hpp"
#include "bounds/teams.hpp"
#include "formulation/terms/latest_goal.hpp"

namespace shopsat {
namespace {

Time within_horizon(const Shop& shop, Sum limit) { return static_cast<Time>(std::clamp<Sum>(limit, -1, shop.horizon)); }

// The energy that is released at or after a time has the pool to itself from then on.
Sum pool_bound(const Shop& shop, std::vector<Use> uses, int capacity, const Times& head, const Times& tail) {
  std::erase_if(uses, [](const Use& use) { return !use.certain; });
  std::ranges::stable_sort(uses, {}, [&](const Use& use) { return head[use.op]; });
  Sum bound = 0;
  Sum energy = 0;
  Time least_tail = std::numeric_limits<Time>::max();
  for (const Use& use : std::views::reverse(uses)) {
    energy += Sum{shop.duration(use.op)} * use.amount;
    least_tail = std::min(least_tail, tail[use.op]);
    bound = std::max(bound, head[use.op] + (energy + capacity - 1) / capacity + least_tail);
  }
  return bound;
}

// `ops` run one at a time.
Sum sequence_bound(const Shop& shop, const std::vector<int>& ops, const Times& head, const Times& tail) {
  std::vector<Work> works;
  for (int op : ops) works.push_back({head[op], shop.duration(op), tail[op]});
  return preemptive_makespan(works);
}

// The same, in a resource's working time.
Sum calendar_bound(const Shop& shop, const Calendar* calendar, const std::vector<int>& ops, const Times& head) {
  if (calendar == nullptr || ops.empty()) return 0;
  std::vector<Work> works;
  for (int op : ops) works.push_back({calendar->worked(head[op]), shop.duration(op), 0});
  return calendar->done(preemptive_makespan(works));
}

class Makespan : public JobCost {
 public:
  Sum value(const Shop& /*shop*/, const Schedule& /*schedule*/, std::span<const Time> completions) const override {
    return std::ranges::max(completions);
  }

  Sum lower_bound(const Shop& shop) const override {
    const Times head = heads(shop);
    const Times tail = tails(shop);
    Sum bound = std::ranges::max(earliest_completions(shop, head));
    for (const Resource& resource : shop.resources) {
      if (resource.kind == Resource::kJob) continue;  // its own completion has counted it
      const std::vector<int> ops = one_at_a_time(shop, resource);
      bound = std::max(
          {bound, sequence_bound(shop, ops, head, tail), calendar_bound(shop, resource.calendar.get(), ops, head)});
    }
    for (int machine = 0; machine < count(shop.machines) && shop.has(Feature::setups); ++machine)
      bound = std::max(bound, changeover_bound(shop, machine, head, tail));
    for (const Resource& pool : shop.pools())
      bound = std::max(bound, pool_bound(shop, pool.uses, pool.capacity, head, tail));
    for (const Team& team : teams(shop))
      bound = std::max(bound, pool_bound(shop, team.uses, count(team.people), head, tail));
    for (int machine = 0; machine < count(shop.machines); ++machine) {
      if (forms_batches(shop, machine)) bound = std::max(bound, batch_bound(shop, machine, head, tail));
    }
    if (!shop.has(Feature::choices)) return bound;
    for (const MachineSet& set : machine_sets(shop, head, tail))
      bound = std::max(bound, load_bound(shop, set, head, tail));
    return bound;
  }

  Time latest_completion(const Shop& shop, int /*job*/, Sum limit) const override {
    return within_horizon(shop, limit);
  }

  std::unique_ptr<Goal> formulate(Formulation& model, Sum limit) const override {
    auto goal = std::make_unique<LatestGoal>(model, within_horizon(model.shop, limit), Times(model.shop.jobs.size()));
    model.makespan = model.latest;
    return goal;
  }

  std::unique_ptr<Measure> measure(Formulation& model) const override {
    return latest_measure(model, *this, "makespan");
  }

  double cost_of_delay(const Shop& /*shop*/, Time delay) const override { return delay; }
  Cost cost(const Job& /*job*/) const override { return {0}; }
  bool adds_up() const override { return false; }
};

}  // namespace

const ObjectiveTerm& makespan_term() {
  static const Makespan term;
  return term;
}

}  // namespace shopsat
