// The reasons that rest on how much a batch machine takes at once.
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {

// Mates that start together are one batch, and its sizes fit.
Test batch(int machine) {
  return [machine](const Windows& windows) {
    const Statement& shop = windows.shop;
    const Orders orders(windows);
    std::map<int, std::set<int>> joined;  // by way
    for (const auto& [kind, a, b, number] : windows.relations()) {
      if ((kind != Fact::kTogether && kind != Fact::kNotTogether) || shop.ways[a].machine != machine) continue;
      if (kind == Fact::kTogether) {
        for (int way : {a, b}) joined[way].insert({a, b});
      } else if (windows.taken(a) && windows.taken(b) && orders.no_later(a, b) && orders.no_later(b, a)) {
        return true;
      }
    }
    return std::ranges::any_of(joined, [&](const auto& entry) {
      Number load = 0;
      for (int way : entry.second) load += shop.lots[way].size;
      return load > shop.lots[entry.first].room;
    });
  };
}

Test batches(int machine) {
  return [machine](const Windows& windows) {
    const Statement& shop = windows.shop;
    std::vector<std::pair<Range, int>> runs;  // in working time, each with its way
    std::set<Number> releases;
    for (int way : windows.machines.work(machine)) {
      if (!windows.taken(way)) continue;
      runs.emplace_back(windows.worked_span(way), way);
      releases.insert(runs.back().first.low);
    }
    std::ranges::sort(runs, {}, [](const auto& run) { return run.first.high; });
    for (Number release : releases) {
      std::map<int, Number> spare;  // by kind: what its batches so far still take
      Number end = release;
      for (const auto& [window, way] : runs) {
        if (window.low < release) continue;
        if (shop.is_batched(way)) {
          const auto& [kind, size, room] = shop.lots[way];
          const auto [left, is_first] = spare.try_emplace(kind, 0);
          if ((left->second -= size) >= 0 && !is_first) continue;
          left->second += room;
        }
        if ((end += shop.ways[way].duration) > window.high) return true;
      }
    }
    return false;
  };
}

}  // namespace shopsat::checker
