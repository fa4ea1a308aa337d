// The reasons that rest on a machine's sequence, and on the choice among machines that are alike.
#include <set>

#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {

Orders::Orders(const Windows& windows) {
  for (const auto& [kind, a, b, number] : windows.relations()) {
    if (kind == Fact::kOrder) earlier_.emplace(a, b);
    if (kind == Fact::kNoLater) no_later_.emplace(a, b);
  }
}

// Without batches, nothing is directly followed twice, and whatever runs is first or directly follows one thing.
bool sequence(const Windows& windows) {
  std::map<std::pair<int, int>, int> successor;  // by machine and way
  std::map<int, int> predecessor;
  std::map<int, std::set<int>> not_after;
  for (const auto& [kind, a, b, number] : windows.relations()) {
    if ((kind != Fact::kNext && kind != Fact::kNotNext) || windows.machines.has_batches(windows.shop.ways[b].machine))
      continue;
    if (kind == Fact::kNotNext) not_after[b].insert(a);
    if (kind != Fact::kNext) continue;
    if (successor.try_emplace({windows.shop.ways[b].machine, a}, b).first->second != b) return true;
    if (predecessor.try_emplace(b, a).first->second != a) return true;
  }
  return std::ranges::any_of(not_after, [&](const auto& entry) {
    const auto& [way, ruled_out] = entry;
    return windows.taken(way) && ruled_out.size() == windows.machines.work(windows.shop.ways[way].machine).size();
  });
}

// What comes later and does not directly follow has something between.
Test between(int machine) {
  return [machine](const Windows& windows) {
    const Orders orders(windows);
    return std::ranges::any_of(windows.relations(), [&](const Fact& fact) {
      const int a = fact.a;
      const int b = fact.b;
      if (fact.kind != Fact::kNotNext || windows.shop.ways[b].machine != machine || !windows.taken(b)) return false;
      if (a != kAbsent && !(windows.taken(a) && orders.earlier(a, b))) return false;
      return std::ranges::all_of(windows.machines.work(machine), [&](int other) {
        return other == a || other == b || !windows.open(other) || orders.no_later(other, a) ||
               orders.no_later(b, other);
      });
    });
  };
}

// Machines that are alike can be renamed so that they are first used in the order of their numbers, where the longest
// operations count as first.
Test twins(const Machines& machines, int earlier, int later) {
  require(earlier < later && machines.alike(earlier, later), "the two machines are not alike");
  require(!machines.shop.has(Term::changes), "a plan tells the machines apart");
  const auto ways_on = [&ways = machines.shop.ways](int machine) {
    std::vector<int> found;
    for (int way = 0; way < std::ssize(ways); ++way) {
      if (ways[way].machine == machine) found.push_back(way);
    }
    std::ranges::stable_sort(found, std::greater(), [&](int way) { return ways[way].duration; });
    return found;
  };
  return [on_earlier = ways_on(earlier), on_later = ways_on(later)](const Windows& windows) {
    for (size_t place = 0; place < on_earlier.size() && !windows.open(on_earlier[place]); ++place) {
      if (windows.taken(on_later[place])) return true;
    }
    return false;
  };
}

}  // namespace shopsat::checker
