#include "proof/checker/certificate/machines.hpp"

#include <set>

namespace shopsat::checker {

Machines::Machines(const Statement& statement)
    : shop(statement),
      crews(shop),
      has_absences(std::ranges::any_of(shop.pools, [](const Pool& pool) { return !pool.absences.empty(); })),
      work_(shop.machines),
      clocks_{{breaks_of(kAbsent), shop.horizon}},
      clock_of_(shop.machines),
      hours_(shop.pools.size()),
      has_batches_(shop.machines) {
  for (int way = 0; way < std::ssize(shop.ways); ++way) {
    if (shop.ways[way].duration > 0) work_[shop.ways[way].machine].push_back(way);
    if (shop.is_batched(way)) has_batches_[shop.ways[way].machine] = true;
  }
  for (int pool = 0; pool < std::ssize(shop.pools); ++pool) {
    if (shop.pools[pool].same_hours == pool) hours_[pool] = {shop.pools[pool].absences, shop.horizon};
  }
  for (const Job& job : shop.jobs) {
    offsets_.push_back(0);
    for (int op = job.first; op + 1 < job.end; ++op)
      offsets_.push_back(offsets_.back() + least_duration(op) + shop.ops[op].min_lag);
  }
  for (const Break& rule : shop.breaks) {
    if (rule.machine == kAbsent || clock_of_[rule.machine] != 0) continue;
    clock_of_[rule.machine] = static_cast<int>(clocks_.size());
    clocks_.emplace_back(breaks_of(rule.machine), shop.horizon);
  }
  for (int machine = 0; machine < shop.machines && shop.has(Term::setup_time); ++machine) {
    least_[{machine, kAbsent}] = gaps_from(kAbsent, machine, false);
    for (int way : work_[machine]) {
      if (std::map<int, Number>& own = least_[{machine, family(way)}]; own.empty())
        own = gaps_from(way, machine, false);
    }
  }
}

Number Machines::least_duration(int op) const {
  Number least = shop.horizon;
  for (int way : ways_of(op)) least = std::min(least, shop.ways[way].duration);
  return least;
}

std::vector<Rule> Machines::breaks_of(int machine) const {
  std::vector<Rule> rules;
  for (const Break& each : shop.breaks) {
    if (each.machine == machine || each.machine == kAbsent) rules.push_back(each.rule);
  }
  return rules;
}

bool Machines::may_rest(int op) const {
  const auto stops = [&](int way) { return clock(way).has_breaks(); };
  const auto leaves = [&](int hold) { return hours(crews.holds()[hold].pool).has_breaks(); };
  return shop.ops[op].pausable &&
         (std::ranges::any_of(ways_of(op), stops) || std::ranges::any_of(crews.holds_of(op), leaves));
}

// Under overlap the next one has its last share still to do, and it started no sooner than the share was sent.
Number Machines::between_ends(int op) const {
  if (!shop.ops[op].sends_ahead) return shop.ops[op].min_lag + least_duration(op + 1);
  Number last_share = shop.horizon;
  Number unsent = may_rest(op) ? shop.horizon : 0;
  for (int way : ways_of(op + 1)) last_share = std::min(last_share, shop.ways[way].duration - shop.shares[way].last);
  for (int way : ways_of(op)) unsent = std::max(unsent, shop.ways[way].duration - shop.shares[way].sent);
  return shop.ops[op].min_lag + std::max(last_share, least_duration(op + 1) - unsent);
}

Number Machines::setup(int before, int after) const {
  for (int machine : {shop.ways[after].machine, kAbsent}) {
    const auto entry = shop.setups.find({machine, family(before), family(after)});
    if (entry != shop.setups.end()) return entry->second;
  }
  return 0;
}

Number Machines::gap(int before, int after) {
  if (shop.setups.empty()) return 0;
  std::map<int, Number>& gaps = gaps_[{shop.ways[after].machine, family(before)}];
  if (gaps.empty()) gaps = gaps_from(before, shop.ways[after].machine, true);
  return gaps.at(family(after));
}

Number Machines::least(int before, int after) const {
  return least_.at({shop.ways[after].machine, family(before)}).at(family(after));
}

// Dijkstra's shortest paths, where passing through a family may cost its shortest way.
std::map<int, Number> Machines::gaps_from(int before, int machine, bool with_work) const {
  std::map<int, int> quickest;
  for (int way : work_[machine]) {
    int& known = quickest.try_emplace(family(way), way).first->second;
    if (shop.ways[way].duration < shop.ways[known].duration) known = way;
  }
  std::vector<std::pair<Number, int>> open;
  for (const auto& [name, way] : quickest) open.emplace_back(setup(before, way), way);
  std::map<int, Number> gaps;
  while (!open.empty()) {
    std::iter_swap(std::ranges::min_element(open), open.end() - 1);
    const auto [gap, via] = open.back();
    open.pop_back();
    gaps[family(via)] = gap;
    const Number passed = gap + (with_work ? shop.ways[via].duration : 0);
    for (auto& [least, way] : open) least = passed < least ? std::min(least, passed + setup(via, way)) : least;
  }
  return gaps;
}

bool Machines::is_rigid(int job) const {
  const int end = shop.jobs[job].end;
  const auto fixed = [&](int op) {
    const Operation& own = shop.ops[op];
    return has_one_way(op) && !own.sends_ahead && !shop.is_batched(own.first_way) &&
           (op + 1 == end || own.min_lag == own.max_lag);
  };
  return !shop.open && shop.breaks.empty() && !has_absences &&
         std::ranges::all_of(std::views::iota(shop.jobs[job].first, end), fixed);
}

Number Machines::free_distance(int one, int other, Number least) {
  std::vector<std::pair<Number, Number>> clashes;  // the distances strictly between the two
  for (int first = shop.jobs[one].first; first < shop.jobs[one].end; ++first) {
    for (int second = shop.jobs[other].first; second < shop.jobs[other].end; ++second) {
      const int a = shop.ops[first].first_way;
      const int b = shop.ops[second].first_way;
      if (shop.ways[a].machine != shop.ways[b].machine || shop.ways[a].duration == 0 || shop.ways[b].duration == 0)
        continue;
      const Number lead = offset(first) - offset(second);
      clashes.emplace_back(lead - shop.ways[b].duration - gap(b, a), lead + shop.ways[a].duration + gap(a, b));
    }
  }
  std::ranges::sort(clashes);
  for (const auto& [from, to] : clashes) least = from < least ? std::max(least, to) : least;
  return least;
}

bool Machines::alike(int one, int other) const {
  const auto traits = [&](int machine) {
    std::set<std::array<Number, 4>> found;
    for (const Way& way : shop.ways) {
      if (way.machine == machine) found.insert({0, way.op, way.duration, 0});
    }
    for (const auto& [key, time] : shop.setups) {
      if (key[0] == machine) found.insert({1, key[1], key[2], time});
    }
    for (const auto& [own, rule] : shop.breaks) {
      if (own == machine) found.insert({2, rule.start, rule.end, rule.every});
    }
    return found;
  };
  const auto travels = [&](const Way& way) {
    return way.machine == one && (shop.travel_varies(way.op) || (way.op > 0 && shop.travel_varies(way.op - 1)));
  };
  return traits(one) == traits(other) && !has_batches(one) && !has_batches(other) &&
         std::ranges::none_of(shop.ways, travels);
}

}  // namespace shopsat::checker
