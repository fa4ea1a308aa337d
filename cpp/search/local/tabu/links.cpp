#include "search/local/tabu/links.hpp"

#include <algorithm>

namespace shopsat {

std::vector<Link> links_of(const Shop& shop, Time target) {
  const int outside = shop.size();
  std::vector<Link> links;
  std::vector<std::vector<Link>> folded(shop.size());  // by operation that is no node: the links that would reach it
  for (int op : shop.order) {
    std::vector<Link> into;
    const Time release = shop.ops[op].earliest;
    if (shop.into(op).empty() || (release > 0 && op == shop.job_of(op).first)) into.push_back({outside, op, release});
    for (const OperationArc& arc : shop.into(op)) {
      if (shop.duration(arc.from.op) > 0) into.push_back({arc.from.op, op, arc.lag});
      for (const Link& link : folded[arc.from.op]) into.push_back({link.before, op, link.lag + arc.lag});
    }
    std::ranges::sort(into, {}, [](const Link& link) { return std::pair(link.before, -link.lag); });
    into.erase(std::ranges::unique(into, {}, &Link::before).begin(), into.end());
    const bool node = shop.duration(op) > 0;
    if (node) links.insert(links.end(), into.begin(), into.end());
    const Time lag = op == shop.job_of(op).last() ? haste(shop.job_of(op), target) : 0;
    const bool ends = lag > 0 || shop.out_of(op).empty();
    if (node && ends) links.push_back({op, outside, lag});
    if (node) continue;
    for (const Link& link : into) {
      if (ends && link.before != outside) links.push_back({link.before, outside, link.lag + lag});
    }
    folded[op] = std::move(into);
  }
  return links;
}

}  // namespace shopsat
