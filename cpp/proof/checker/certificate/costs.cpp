// The reasons that say the jobs cost more than the value may be.
#include "proof/checker/certificate/preemption.hpp"
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {
namespace {

Number least_value(const Windows& windows, Term term) {
  const Statement& shop = windows.shop;
  const Points& points = windows.points;
  if (takes_greatest(term)) return windows[points.greatest(term)].low;
  Number sum = 0;
  if (term == Term::changes) {
    for (const Planned& planned : shop.planned) sum += windows[points.change(planned.op)].low;
  } else if (term == Term::setup_time) {
    for (int machine = 0; machine < shop.machines; ++machine) sum += windows[points.total(machine)].low;
  } else {
    for (int job = 0; job < points.jobs; ++job) {
      const Job& own = shop.jobs[job];
      const Range completion = windows[points.completion(job)];
      sum += term == Term::lead_time   ? own.weight * windows[points.lead(job)].low
             : term == Term::earliness ? own.has_due * own.weight * std::max<Number>(own.due - completion.high, 0)
                                       : cost_of(term, own, completion.low);
    }
  }
  return sum;
}

// What a rank's value may be, beyond the least that its terms have.
Number room(const Windows& windows, int rank) {
  const std::vector<Rank>& ranks = windows.shop.ranks;
  Number left = rank + 1 == std::ssize(ranks) ? windows[windows.points.value()].high : ranks[rank].limit;
  for (const auto& [term, factor] : ranks[rank].parts) left -= factor * least_value(windows, term);
  return left;
}

// The same for one of its terms. Below 0, only `crew` minds by how much, and there the factor is 1.
Number slack(const Windows& windows, Share share) {
  const Number left = room(windows, share.rank);
  return left < 0 ? left : left / factor_in(windows.shop.ranks[share.rank], share.term);
}

// Up to here the job adds nothing to that.
Number free_until(const Windows& windows, Term term, int job) {
  return std::max(origin_of(term, windows.shop.jobs[job]), windows[windows.points.completion(job)].low);
}

// A job's operations in a queue.
struct Visit {
  int job;
  std::vector<Resource::Member> members;
  Number tail = 0;  // from the end of the last of them to the job's completion
};

// The ticks by which the jobs of at least this weight end later than is free; or for the late jobs, how many do.
// With the shortest remaining work first, no schedule has an earlier k-th end (Chu 1992). A pool does no better than
// one machine that is as many times as fast as its capacity.
Number lateness(const Windows& windows, Term term, const std::vector<Visit>& visits, Number capacity,
                Number least_weight) {
  const bool once = term == Term::late_jobs;
  std::vector<Piece> pieces;
  std::vector<Number> dues;
  for (const auto& [job, members, tail] : visits) {
    const Job& own = windows.shop.jobs[job];
    if (own.weight < least_weight || (once && free_until(windows, term, job) > own.due)) continue;
    Piece& piece = pieces.emplace_back(Piece{capacity * windows.shop.horizon, 0});
    for (const auto& [op, amount, way, hold] : members) {
      piece.release = std::min(piece.release, capacity * windows[Points::start(op)].low);
      piece.work += amount * windows.least_duration(op);
    }
    dues.push_back(free_until(windows, term, job) - tail);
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

Test sum(int rank) {
  return [rank](const Windows& windows) { return room(windows, rank) < 0; };
}

Test last(int job) {
  return [job](const Windows& windows) {
    const Job& own = windows.shop.jobs[job];
    return std::ranges::all_of(std::views::iota(own.first, own.end), [&](int op) {
      return windows[Points::end(op)].high < windows[windows.points.completion(job)].low;
    });
  };
}

Test queue(const Machines& machines, Share share, const Resource& resource, std::vector<Number> layers,
           bool all_visits) {
  const Statement& shop = machines.shop;
  require(resource.capacity > 0, "a queue needs a resource that has some capacity");
  std::vector<Visit> visits;
  for (const auto& [op, amount, way, hold] : resource.members) {
    if (machines.least_duration(op) == 0 || hold != kAbsent || (way != kAbsent && !machines.has_one_way(op))) continue;
    if (visits.empty() || visits.back().job != shop.ops[op].job) visits.push_back({shop.ops[op].job, {}});
    if (!all_visits) visits.back().members.clear();
    visits.back().members.push_back({op, amount});
  }
  for (auto& [job, members, tail] : visits) {
    for (int op = members.back().op + 1; op < shop.jobs[job].end && !shop.open; ++op)
      tail += machines.between_ends(op - 1);
  }
  return [share, visits, capacity = resource.capacity, layers = std::move(layers)](const Windows& windows) {
    Number left = slack(windows, share);
    Number below = 0;
    for (Number layer : layers)
      left -= (layer - std::exchange(below, layer)) * lateness(windows, share.term, visits, capacity, layer);
    return left < 0;
  };
}

// Each unit of the pool is a machine. The shortest job first gives the least sum of completions, with or without
// interruptions (McNaughton 1959).
Test crew(const Machines& machines, Share share, Resource resource, Number weight) {
  const auto light = [&](const Job& job) { return job.weight < weight; };
  require(share.term != Term::late_jobs && resource.capacity > 0 && std::ranges::none_of(machines.shop.jobs, light),
          "not every job costs that much for each tick");
  require(machines.shop.shares.empty(), "a job's operations may overlap");
  return [share, resource = std::move(resource), weight](const Windows& windows) {
    std::vector<Number> ends(windows.points.jobs);
    Number first = windows.shop.horizon;
    for (const Resource::Member& member : resource.members) {
      if (member.counts(windows)) ends[windows.shop.ops[member.op].job] += windows.least_duration(member.op);
    }
    for (int op = 0; op < std::ssize(windows.shop.ops); ++op) first = std::min(first, windows[Points::start(op)].low);
    std::ranges::sort(ends);
    Number later = 0;
    for (int place = 0; place < windows.points.jobs; ++place) {
      ends[place] += place < resource.capacity ? first : ends[place - resource.capacity];
      later += ends[place] - free_until(windows, share.term, place);
    }
    return weight * later > slack(windows, share);
  };
}

}  // namespace shopsat::checker
