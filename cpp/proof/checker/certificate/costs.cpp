// The reasons that say the jobs cost more than the value may be.
#include "proof/checker/certificate/preemption.hpp"
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {
namespace {

// What the value may be, beyond the costs of the earliest completions.
Number slack(const Windows& windows) {
  Number left = windows[windows.points.value()].high;
  for (int job = 0; job < windows.points.jobs; ++job)
    left -= cost_of(windows.shop, job, windows[windows.points.completion(job)].low);
  return left;
}

// Up to here the job adds nothing to that.
Number free_until(const Windows& windows, int job) {
  return std::max(windows.shop.jobs[job].due, windows[windows.points.completion(job)].low);
}

// A job's operations in a queue.
struct Visit {
  int job;
  std::vector<Resource::Member> members;
  Number tail = 0;  // from the end of the last of them to the job's completion
};

// The ticks by which the jobs of at least this weight end later than is free; or for Costs::once, how many do.
// With the shortest remaining work first, no schedule has an earlier k-th end (Chu 1992). A pool does no better than
// one machine that is as many times as fast as its capacity.
Number lateness(const Windows& windows, const std::vector<Visit>& visits, Number capacity, Number least_weight) {
  const bool once = windows.shop.costs == Costs::once;
  std::vector<Piece> pieces;
  std::vector<Number> dues;
  for (const auto& [job, members, tail] : visits) {
    const Job& own = windows.shop.jobs[job];
    if (own.weight < least_weight || (once && free_until(windows, job) > own.due)) continue;
    Piece& piece = pieces.emplace_back(Piece{capacity * windows.shop.horizon, 0});
    for (const auto& [op, amount, way] : members) {
      piece.release = std::min(piece.release, capacity * windows[Points::start(op)].low);
      piece.work += amount * windows.least_duration(op);
    }
    dues.push_back(free_until(windows, job) - tail);
  }
  std::vector<Number> ends;
  run_least_first(pieces, &Piece::work,
                  [&](const Piece&, Number end) { ends.push_back((end + capacity - 1) / capacity); });
  std::ranges::sort(dues);
  Number total = 0;
  for (Number place = 0; place < std::ssize(dues); ++place)
    total += once ? ends[place - total] > dues[place] : std::max<Number>(ends[place] - dues[place], 0);
  return total;
}

}  // namespace

bool sum(const Windows& windows) { return slack(windows) < 0; }

Test queue(const Machines& machines, const Resource& resource, std::vector<Number> layers, bool all_visits) {
  const Statement& shop = machines.shop;
  require(resource.capacity > 0, "a queue needs a resource that has some capacity");
  std::vector<Visit> visits;
  for (const auto& [op, amount, way] : resource.members) {
    if (machines.least_duration(op) == 0 || (way != kAbsent && !machines.has_one_way(op))) continue;
    if (visits.empty() || visits.back().job != shop.ops[op].job) visits.push_back({shop.ops[op].job, {}});
    if (!all_visits) visits.back().members.clear();
    visits.back().members.push_back({op, amount});
  }
  for (auto& [job, members, tail] : visits) {
    for (int op = members.back().op + 1; op < shop.jobs[job].end && !shop.open; ++op)
      tail += shop.ops[op - 1].min_lag + machines.least_duration(op);
  }
  return [visits, capacity = resource.capacity, layers = std::move(layers)](const Windows& windows) {
    Number left = slack(windows);
    Number below = 0;
    for (Number layer : layers)
      left -= (layer - std::exchange(below, layer)) * lateness(windows, visits, capacity, layer);
    return left < 0;
  };
}

// Each unit of the pool is a machine. The shortest job first gives the least sum of completions, with or without
// interruptions (McNaughton 1959).
Test crew(const Machines& machines, Resource resource, Number weight) {
  const auto light = [&](const Job& job) { return job.weight < weight; };
  require(machines.shop.costs == Costs::per_tick && resource.capacity > 0 &&
              std::ranges::none_of(machines.shop.jobs, light),
          "not every job costs that much for each tick");
  return [resource = std::move(resource), weight](const Windows& windows) {
    std::vector<Number> ends(windows.points.jobs);
    Number first = windows.shop.horizon;
    for (const auto& [op, amount, way] : resource.members) {
      if (way == kAbsent || windows.taken(way)) ends[windows.shop.ops[op].job] += windows.least_duration(op);
    }
    for (int op = 0; op < std::ssize(windows.shop.ops); ++op) first = std::min(first, windows[Points::start(op)].low);
    std::ranges::sort(ends);
    Number later = 0;
    for (int place = 0; place < windows.points.jobs; ++place) {
      ends[place] += place < resource.capacity ? first : ends[place - resource.capacity];
      later += ends[place] - free_until(windows, place);
    }
    return weight * later > slack(windows);
  };
}

}  // namespace shopsat::checker
