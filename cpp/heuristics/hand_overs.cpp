#include "heuristics/hand_overs.hpp"

#include <queue>
#include <tuple>

namespace shopsat {

std::vector<Precedence> hand_overs(const Shop& shop, const Schedule& schedule, const std::vector<int>& order) {
  using Units = std::tuple<Time, int, int>;  // from when they are free, who holds them, and how many
  std::vector<std::priority_queue<Units, std::vector<Units>, std::greater<>>> pools(shop.pools.size());
  for (int pool = 0; pool < count(pools); ++pool) pools[pool].emplace(0, kNone, shop.pools[pool].capacity);
  std::vector<Precedence> arcs;
  for (int op : order) {
    if (shop.chosen(schedule, op).duration == 0) continue;
    for (const Need& need : shop.needs(op)) {
      auto& units = pools[need.pool];
      for (int missing = need.amount; missing > 0;) {
        const auto [free_from, holder, amount] = units.top();
        units.pop();
        if (amount > missing) units.emplace(free_from, holder, amount - missing);
        if (holder != kNone) arcs.push_back({holder, op});
        missing -= amount;
      }
      units.emplace(shop.end(schedule, op), op, need.amount);
    }
  }
  return arcs;
}

}  // namespace shopsat
