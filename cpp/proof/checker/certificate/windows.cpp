#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {
namespace {
constexpr Number kFar = std::numeric_limits<Number>::max() / 2;
constexpr Range kNothing{kFar, -kFar};
}  // namespace

Windows::Windows(Machines& all)
    : machines(all),
      shop(all.shop),
      points(shop),
      first_way_(points.value() + 1),
      ranges_(first_way_ + shop.ways.size(), {0, shop.horizon}),
      links_(first_way_) {
  ranges_[points.value()].high = shop.ranks.back().limit;
  empty_ = shop.ranks.back().limit < 0;
  if (!shop.plain()) add_terms();
  for (int job = 0; job < points.jobs; ++job) add_job(job);
  for (int machine = 0; machine < shop.machines; ++machine) {
    for (int way : all.work(machine)) restrict_way(way, {all.clock(way).at(all.gap(kAbsent, way)), kFar});
  }
  for (int step = 1 - points.first_job; step < points.first_job && !empty_; ++step) {  // back, and then forth
    fit(std::abs(step) / 2);
    for (const Link& link : links_[std::abs(step)]) follow(link);
  }
  settle(true);
  if (!empty_) bound_completions();
  always_empty_ = empty_;
  changes_ = {};
  reset();
}

void Windows::add_terms() {
  for (int job = 0; job < points.jobs; ++job) {
    const Job& own = shop.jobs[job];
    Number& most = ranges_[points.greatest(Term::max_tardiness)].high;
    most = std::max(most, shop.horizon - own.due);
    Number least = 0;
    for (int op = own.first; op < own.end; ++op) {
      least += machines.least_duration(op) + shop.ops[op].min_lag;
      ranges_[points.change(op)].high = 1;
    }
    restrict(points.lead(job), {least, kFar});
  }
}

void Windows::add_job(int job) {
  const Job& own = shop.jobs[job];
  const int completion = points.completion(job);
  ranges_[points.rank(job)].high = points.jobs - 1;
  restrict(completion, {0, own.deadline});
  for (Term term : {Term::makespan, Term::max_tardiness}) {
    if (shop.has(term))
      add_link(completion, shop.plain() ? points.value() : points.greatest(term), -origin_of(term, own));
  }
  if (!shop.open) add_link(completion, Points::end(own.end - 1), 0);
  for (int op = own.first; op < own.end; ++op) {
    restrict(Points::start(op), {shop.ops[op].earliest_start, shop.ops[op].latest_start});
    if (shop.open || op == own.first) {
      for (int part : own.parts) add_link(points.completion(part), Points::start(op), 0);
    }
    if (shop.open || op + 1 == own.end) {
      add_link(Points::end(op), completion, 0);
      continue;
    }
    add_link(Points::end(op), Points::start(op + 1), shop.ops[op].min_lag);
    if (shop.ops[op].max_lag != kAbsent) add_link(Points::start(op + 1), Points::end(op), -shop.ops[op].max_lag);
  }
}

void Windows::add_link(int from, int to, Number gap) {
  for (int point : {from, to}) links_[point].push_back({from, to, gap});
  follow(links_[from].back());
}

// A job runs one operation at a time, and is complete once all have ended. The value follows from the completions.
void Windows::bound_completions() {
  const std::optional<Term> plain = shop.plain();
  Number value = 0;
  for (int job = 0; job < points.jobs; ++job) {
    Range all = kNothing;
    Number work = 0;
    for (int op = shop.jobs[job].first; op < shop.jobs[job].end; ++op) {
      all = {std::min(all.low, ranges_[Points::start(op)].low), std::max(all.high, ranges_[Points::end(op)].high)};
      work += least_duration(op);
    }
    restrict(points.completion(job), {all.low + work, all.high});
    const Number cost = plain ? cost_of(*plain, shop.jobs[job], all.high) : 0;
    value = plain && takes_greatest(*plain) ? std::max(value, cost) : value + cost;
  }
  if (plain) restrict(points.value(), {0, value});
  settle(true);
}

void Windows::reset() {
  for (; !changes_.empty(); changes_.pop_back()) ranges_[changes_.back().first] = changes_.back().second;
  relations_.clear();
  fitted_ = followed_ = 0;
  empty_ = always_empty_;
}

void Windows::restrict(int place, Range range) {
  Range& own = ranges_[place];
  if (range.low <= own.low && range.high >= own.high) return;
  changes_.emplace_back(place, own);
  own = {std::max(own.low, range.low), std::min(own.high, range.high)};
  empty_ |= own.empty() && place < first_way_;
}

void Windows::restrict_way(int way, Range range) {
  if (open(way)) restrict(first_way_ + way, range);
}

void Windows::assume(std::span<const Fact> facts) {
  for (const Fact& fact : facts) {
    if (fact.kind == Fact::kAtLeast) restrict(fact.a, {fact.number, kFar});
    if (fact.kind == Fact::kAtMost) restrict(fact.a, {-kFar, fact.number});
    if (fact.kind == Fact::kFrom) restrict_way(fact.a, {fact.number, kFar});
    if (fact.kind == Fact::kUntil) restrict_way(fact.a, {-kFar, fact.number});
    if (fact.kind == Fact::kOff) restrict_way(fact.a, kNothing);
    if (fact.kind >= Fact::kLink) relations_.push_back(fact);
    if (fact.kind != Fact::kOn) continue;
    for (int way : machines.ways_of(shop.ways[fact.a].op)) {
      if (way != fact.a) restrict_way(way, kNothing);
    }
  }
}

bool Windows::taken(int way) const {
  return std::ranges::none_of(machines.ways_of(shop.ways[way].op),
                              [&](int other) { return other != way && open(other); });
}

Number Windows::least_duration(int op) const {
  Number least = shop.horizon;
  for (int way : machines.ways_of(op)) least = open(way) ? std::min(least, shop.ways[way].duration) : least;
  return least;
}

std::optional<Link> Windows::link_of(const Fact& fact) const {
  if (fact.kind == Fact::kLink) return Link{fact.a, fact.b, fact.number};
  if (fact.kind != Fact::kOrder || !taken(fact.a) || !taken(fact.b)) return std::nullopt;
  return Link{Points::end(shop.ways[fact.a].op), Points::start(shop.ways[fact.b].op), fact.number,
              &machines.clock(fact.a)};
}

void Windows::follow(const Link& link) {
  if (empty_) return;
  restrict(link.to, {link.clock->at(link.clock->before(ranges_[link.from].low) + link.gap), kFar});
  restrict(link.from, {-kFar, link.clock->at(link.clock->before(ranges_[link.to].high) - link.gap)});
}

// The working ticks with which an open way can begin.
Range Windows::first_ticks(int way) const {
  const auto& [op, machine, duration] = shop.ways[way];
  const WorkingTime& clock = machines.clock(way);
  const Range start = ranges_[Points::start(op)];
  const Range end = ranges_[Points::end(op)];
  Range ticks{std::max(clock.before(std::max(start.low, span(way).low)), clock.before(end.low - 1) + 1 - duration),
              std::min(clock.before(start.high + 1) - 1, clock.before(std::min(end.high, span(way).high)) - duration)};
  if (!clock.has_breaks() || shop.ops[op].pausable) return ticks;
  while (!ticks.empty() && clock.resumes(ticks.low) < ticks.low + duration) ticks.low = clock.resumes(ticks.low);
  while (!ticks.empty() && clock.resumes(ticks.high) < ticks.high + duration)
    ticks.high = clock.resumes(ticks.high) - duration;
  return ticks;
}

// The operation starts and ends as one of its ways can.
void Windows::fit_ways(int op) {
  Range starts = kNothing;
  Range ends = kNothing;
  for (int way : machines.ways_of(op)) {
    const Range ticks = open(way) ? first_ticks(way) : kNothing;
    if (ticks.empty()) {
      restrict_way(way, kNothing);
      continue;
    }
    const WorkingTime& clock = machines.clock(way);
    const auto end = [&](Number tick) { return clock.at(tick + shop.ways[way].duration - 1) + 1; };
    restrict_way(way, {clock.at(ticks.low), end(ticks.high)});
    starts = {std::min(starts.low, span(way).low), std::max(starts.high, clock.at(ticks.high))};
    ends = {std::min(ends.low, end(ticks.low)), std::max(ends.high, span(way).high)};
  }
  restrict(Points::start(op), starts);
  restrict(Points::end(op), ends);
}

// The same, at a multiple of the step.
void Windows::fit(int op) {
  const Range& start = ranges_[Points::start(op)];
  for (fit_ways(op); shop.step > 1 && !empty_ && (start.low % shop.step != 0 || start.high % shop.step != 0);
       fit_ways(op))
    restrict(Points::start(op),
             {(start.low + shop.step - 1) / shop.step * shop.step, start.high / shop.step * shop.step});
}

void Windows::settle(bool far) {
  for (int fit_last = kAbsent; !empty_;) {
    if (fitted_ < changes_.size()) {
      const int place = changes_[fitted_++].first;
      const int op = place >= first_way_        ? shop.ways[place - first_way_].op
                     : place < points.first_job ? place / 2
                                                : fit_last;
      if (std::exchange(fit_last, op) != op) fit(op);
    } else if (far && followed_ < changes_.size()) {
      const int place = changes_[followed_++].first;
      if (place >= first_way_) continue;
      for (const Link& link : links_[place]) follow(link);
      fit_last = kAbsent;
    } else {
      return;
    }
  }
}

// No time depends on a tally. Each round takes every link once.
void Windows::narrow_tallies() {
  for (size_t round = 0, seen = -1;
       round <= relations_.size() && std::exchange(seen, changes_.size()) != changes_.size(); ++round) {
    for (const auto& [kind, a, b, number] : relations_) {
      if ((kind != Fact::kOrder && kind != Fact::kNext) || !taken(b) || (a != kAbsent && !taken(a))) continue;
      const int after = points.tally(shop.ways[b].op);
      const Number setups = kind == Fact::kNext ? machines.setup(a, b) : machines.least(a, b);
      a == kAbsent ? restrict(after, {setups, kFar}) : follow({points.tally(shop.ways[a].op), after, setups});
    }
    for (int machine = 0; machine < shop.machines; ++machine) {
      for (int way : machines.work(machine)) {
        if (!taken(way)) continue;
        restrict(points.tally(shop.ways[way].op), {machines.least(kAbsent, way), kFar});
        follow({points.tally(shop.ways[way].op), points.total(machine), 0});
      }
    }
  }
}

// Unless the links have a positive cycle, no longest path passes one of them twice.
void Windows::narrow(bool far) {
  settle(far);
  for (size_t round = 0, seen = -1;
       round <= (far ? relations_.size() : 0) && std::exchange(seen, changes_.size()) != changes_.size(); ++round) {
    for (const Fact& fact : relations_) {
      if (const std::optional<Link> link = link_of(fact)) follow(*link);
    }
    settle(far);
  }
  if (far && !empty_ && shop.has(Term::setup_time)) narrow_tallies();
}

}  // namespace shopsat::checker
