#include "builder/urgency.hpp"

#include <algorithm>

namespace shopsat {

// That order keeps the arcs.
Urgency::Urgency(const Shop& shop) : shop_(shop) {
  Times latest(shop.size());
  std::vector<bool> fixed(shop.size());
  for (int op : std::views::reverse(shop.order)) {
    Sum end = shop.job_of(op).deadline;
    for (const OperationArc& arc : shop.out_of(op)) end = std::min<Sum>(end, Sum{latest[arc.to.op]} - arc.lag);
    const Sum start = std::max<Sum>(end - shop.duration(op), -shop.horizon);
    latest[op] = static_cast<Time>(shop.is_fixed(op) ? std::min<Sum>(start, shop.fixed_starts[op]) : start);
    fixed[op] = shop.is_fixed(op);
  }
  by_latest_start_ = in_time_order(shop, latest);
  for_fixed_starts_ = with_ancestors(std::move(fixed));
}

std::vector<int> Urgency::with_ancestors(std::vector<bool> marked) const {
  for (const OperationArc& arc : std::views::reverse(shop_.arcs)) {
    if (marked[arc.to.op]) marked[arc.from.op] = true;
  }
  std::vector<int> ops;
  std::ranges::copy_if(by_latest_start_, std::back_inserter(ops), [&](int op) { return marked[op]; });
  return ops;
}

}  // namespace shopsat
