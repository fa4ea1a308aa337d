// The reasons that say there is more work than room.
#include <queue>

#include "proof/checker/certificate/preemption.hpp"
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {
namespace {

// The operations that take time on one of these machines, and in a batch of their own, whichever way they choose.
std::vector<int> confined_to(const Machines& machines, const std::map<int, Number>& set) {
  std::vector<int> ops;
  for (int op = 0; op < std::ssize(machines.shop.ops); ++op) {
    const auto inside = [&](int way) {
      return set.contains(machines.shop.ways[way].machine) && !machines.shop.is_batched(way);
    };
    if (machines.least_duration(op) > 0 && std::ranges::all_of(machines.ways_of(op), inside)) ops.push_back(op);
  }
  return ops;
}

// Of the pieces that are released last, some number on `size` machines. Each machine that is used begins with one
// release and ends with one due date, and using more machines never hurts.
bool exceeds_fleet(std::vector<Piece> pieces, size_t size) {
  std::ranges::stable_sort(pieces, std::greater(), &Piece::release);
  std::priority_queue<Number, std::vector<Number>, std::greater<>> latest_dues;
  Number excess = 0;
  for (size_t place = 0; place < pieces.size() && excess <= 0; ++place) {
    excess += pieces[place].release + pieces[place].work - pieces[place].due;
    latest_dues.push(pieces[place].due);
    if (place < size) continue;
    excess += latest_dues.top() - pieces[place - size].release;
    latest_dues.pop();
  }
  return excess > 0;
}

}  // namespace

std::set<int> all_meet(const Windows& windows) {
  std::set<std::pair<int, int>> pairs;
  std::set<int> ops;
  for (const Fact& fact : windows.relations()) {
    if (fact.kind != Fact::kNotDone) continue;
    pairs.emplace(fact.a, fact.b);
    ops.insert({fact.a, fact.b});
  }
  return pairs.size() == ops.size() * (ops.size() - 1) ? ops : std::set<int>();
}

// The earliest due date first meets all of them unless some interval has more work than room (Horn 1974).
Test overload(Resource resource) {
  return [resource = std::move(resource)](const Windows& windows) {
    std::vector<Piece> pieces;
    pieces.reserve(resource.members.size());
    for (const Resource::Member& member : resource.members) {
      if (!member.counts(windows)) continue;
      const Range window = member.way != kAbsent ? windows.worked_span(member.way)
                                                 : Range{resource.offer(windows[Points::start(member.op)].low),
                                                         resource.offer(windows[Points::end(member.op)].high)};
      pieces.push_back({window.low, member.amount * windows.least_duration(member.op), window.high});
    }
    bool late = false;
    run_least_first(pieces, &Piece::due, [&](const Piece& piece, Number end) { late |= end > piece.due; });
    return late;
  };
}

// An operation that takes time runs at some tick from its earliest last tick to its latest first tick.
Test crowd(Resource resource) {
  return [resource = std::move(resource)](const Windows& windows) {
    const auto core = [&](int op) { return Range{windows[Points::start(op)].high, windows[Points::end(op)].low - 1}; };
    std::vector<Resource::Member> with_core;
    for (const Resource::Member& member : resource.members) {
      if (member.counts(windows) && !core(member.op).empty()) with_core.push_back(member);
    }
    return std::ranges::any_of(resource.members, [&](const Resource::Member& member) {
      const Range own = core(member.op);
      if (!member.counts(windows) || (own.empty() && windows.least_duration(member.op) == 0)) return false;
      Number held = member.amount;
      for (const Resource::Member& other : with_core) {
        const Range sure = core(other.op);
        if (other.op != member.op && sure.low <= std::min(own.low, own.high) && own.low <= sure.high)
          held += other.amount;
      }
      return held > resource.capacity;
    });
  };
}

// Of operations that each end after all the others start, all are running when the last one starts.
Test clique(Resource resource) {
  return [resource = std::move(resource)](const Windows& windows) {
    const std::set<int> ops = all_meet(windows);
    Number held = 0;
    size_t holders = 0;
    for (const Resource::Member& member : resource.members) {
      if (!ops.contains(member.op) || !member.counts(windows) || windows.least_duration(member.op) == 0) continue;
      held += member.amount;
      ++holders;
    }
    return holders == ops.size() && held > resource.capacity;
  };
}

Test load(const Machines& machines, const std::map<int, Number>& weights) {
  std::vector<Number> weight(machines.shop.machines);
  for (const auto& [machine, own] : weights) weight[machine] = own;
  return [weight, ops = confined_to(machines, weights)](const Windows& windows) {
    std::vector<Range> used(weight.size(), {windows.shop.horizon, 0});  // in working time
    Number excess = 0;
    for (int op : ops) {
      Number lightest = std::numeric_limits<Number>::max();
      for (int way : windows.machines.ways_of(op)) {
        if (!windows.open(way)) continue;
        const int machine = windows.shop.ways[way].machine;
        lightest = std::min(lightest, weight[machine] * windows.shop.ways[way].duration);
        used[machine] = used[machine] | windows.worked_span(way);
      }
      excess += lightest;
    }
    for (size_t machine = 0; machine < used.size(); ++machine)
      excess -= weight[machine] * std::max<Number>(used[machine].high - used[machine].low, 0);
    return excess > 0;
  };
}

Test fleet(const Machines& machines, const std::map<int, Number>& weights) {
  return [size = weights.size(), ops = confined_to(machines, weights)](const Windows& windows) {
    std::vector<Piece> forward;
    std::vector<Piece> backward;
    for (int op : ops) {
      forward.push_back({windows[Points::start(op)].low, windows.least_duration(op), windows[Points::end(op)].high});
      backward.push_back({-forward.back().due, forward.back().work, -forward.back().release});
    }
    return exceeds_fleet(forward, size) || exceeds_fleet(backward, size);
  };
}

}  // namespace shopsat::checker
