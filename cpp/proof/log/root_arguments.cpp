#include "proof/log/root_arguments.hpp"

#include "bounds/batch_time.hpp"
#include "bounds/machine_sets.hpp"
#include "bounds/paths.hpp"
#include "bounds/teams.hpp"
#include "formulation/terms/sum_of_costs.hpp"

namespace shopsat {

std::vector<std::string> root_arguments(const Shop& shop) {
  std::vector<std::string> reasons{"windows"};
  for (const Queue& queue : queues_of(shop)) reasons.push_back("overload " + queue.resource);
  for (const Resource& pool : shop.pools()) reasons.push_back("overload " + pool.name());
  for (int machine = 0; machine < count(shop.machines) && shop.has(Feature::setups); ++machine)
    reasons.push_back("changeover " + std::to_string(machine));
  for (const Team& team : teams(shop)) reasons.push_back("overload " + team.name());
  for (int machine = 0; machine < count(shop.machines); ++machine) {
    if (forms_batches(shop, machine)) reasons.push_back("batches " + std::to_string(machine));
  }
  if (shop.has(Feature::choices)) {
    for (const MachineSet& set : machine_sets(shop, heads(shop), tails(shop))) {
      reasons.push_back(set.load_reason());
      std::string& fleet = reasons.emplace_back("fleet");
      for (int machine : set.machines) fleet += ' ' + std::to_string(machine);
    }
  }
  if (!shop.is_plain) reasons.push_back("rank " + std::to_string(shop.objective.present + 1));
  if (!shop.is_plain || !shop.term->adds_up()) return reasons;
  reasons.emplace_back("sum");
  for (const Queue& queue : last_visits(shop)) reasons.push_back(queue_reason(shop, queue));
  const std::string least = ' ' + std::to_string(std::ranges::min(shop.jobs, {}, &Job::weight).weight);
  for (const Queue& queue : queues_of(shop)) reasons.push_back("visits " + queue.resource + least);
  if (shop.operators()) reasons.push_back("crew " + shop.pools().back().name() + least);
  return reasons;
}

}  // namespace shopsat
