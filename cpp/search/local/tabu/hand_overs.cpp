#include "search/local/tabu/hand_overs.hpp"

#include <queue>
#include <stdexcept>
#include <tuple>

namespace shopsat {

std::vector<OperationArc> hand_overs(const Shop& shop, const Schedule& schedule, const std::vector<int>& order,
                                     int first) {
  using Units = std::tuple<Time, int, int>;  // from when they are free, who holds them, and how many
  std::vector<std::priority_queue<Units, std::vector<Units>, std::greater<>>> queues(shop.resources.size());
  std::vector<OperationArc> arcs;
  arcs.reserve(order.size());
  for (int op : order) {
    if (shop.chosen(schedule, op).duration == 0) continue;
    for (const Requirement& required : shop.requirements(op)) {
      const int resource = shop.met_by(schedule, required);
      if (resource < first) continue;
      const int capacity = shop.resources[resource].capacity;
      if (required.amount > capacity) throw std::invalid_argument("an operation needs more than its resource has");
      auto& units = queues[resource];
      if (units.empty()) units.emplace(0, kNone, capacity);
      for (int missing = required.amount; missing > 0;) {
        const auto [free_from, holder, amount] = units.top();
        units.pop();
        if (amount > missing) units.emplace(free_from, holder, amount - missing);
        if (holder != kNone) arcs.push_back({letting_go(holder, resource), start_of(op)});
        missing -= amount;
      }
      units.emplace(shop.time(schedule, letting_go(op, resource)), op, required.amount);
    }
  }
  return arcs;
}

}  // namespace shopsat
