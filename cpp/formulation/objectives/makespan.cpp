// The latest end.
#include <algorithm>
#include <limits>

#include "bounds/changeovers.hpp"
#include "bounds/machine_sets.hpp"
#include "bounds/paths.hpp"
#include "bounds/relaxations.hpp"
#include "formulation/objectives/latest_goal.hpp"
#include "formulation/objectives/objectives.hpp"

namespace shopsat {
namespace {

Time within_horizon(const Shop& shop, Sum limit) { return static_cast<Time>(std::clamp<Sum>(limit, -1, shop.horizon)); }

// The energy that is released at or after a time has the pool to itself from then on.
Sum pool_bound(const Shop& shop, const Pool& pool, const Times& head, const Times& tail) {
  std::vector<Need> needs = pool.needs;
  std::ranges::stable_sort(needs, {}, [&](const Need& need) { return head[need.op]; });
  Sum bound = 0;
  Sum energy = 0;
  Time least_tail = std::numeric_limits<Time>::max();
  for (const Need& need : std::views::reverse(needs)) {
    energy += Sum{shop.duration(need.op)} * need.amount;
    least_tail = std::min(least_tail, tail[need.op]);
    bound = std::max(bound, head[need.op] + (energy + pool.capacity - 1) / pool.capacity + least_tail);
  }
  return bound;
}

// `ops` run one at a time.
Sum sequence_bound(const Shop& shop, const std::vector<int>& ops, const Times& head, const Times& tail) {
  std::vector<Work> works;
  for (int op : ops) works.push_back({head[op], shop.duration(op), tail[op]});
  return preemptive_makespan(works);
}

// `ops` run on one machine, in its working time.
Sum calendar_bound(const Shop& shop, const std::vector<int>& ops, const Times& head) {
  const Calendar* calendar = ops.empty() ? nullptr : shop.calendar(shop.choices[shop.ops[ops[0]].quickest]);
  if (calendar == nullptr) return 0;
  std::vector<Work> works;
  for (int op : ops) works.push_back({calendar->worked(head[op]), shop.duration(op), 0});
  return calendar->done(preemptive_makespan(works));
}

class Makespan : public Objective {
 public:
  Sum value(const Shop& /*shop*/, std::span<const Time> completions) const override {
    return std::ranges::max(completions);
  }

  Sum lower_bound(const Shop& shop) const override {
    const Times head = heads(shop);
    const Times tail = tails(shop);
    Sum bound = value(shop, earliest_completions(shop, head));
    for (const std::vector<int>& machine : shop.machines) {
      const std::vector<int> ops = confined_to(shop, machine);
      bound = std::max({bound, sequence_bound(shop, ops, head, tail), calendar_bound(shop, ops, head)});
    }
    for (int machine = 0; machine < count(shop.machines) && shop.has(Feature::setups); ++machine)
      bound = std::max(bound, changeover_bound(shop, machine, head, tail));
    for (const Pool& pool : shop.pools) {
      bound = std::max(
          {bound, pool_bound(shop, pool, head, tail), sequence_bound(shop, exclusive(shop, pool), head, tail)});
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

  double cost_of_delay(const Shop& /*shop*/, Time delay) const override { return delay; }
  bool adds_up() const override { return false; }
};

}  // namespace

const Objective& makespan_objective() {
  static const Makespan objective;
  return objective;
}

}  // namespace shopsat
