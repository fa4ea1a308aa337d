#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {
namespace {
constexpr size_t kPatience = 64;  // changes for each range, before it looks for a cycle
}  // namespace

Windows::Windows(Machines& all)
    : machines(all),
      shop(all.shop),
      points(shop),
      first_way_(points.value() + 1),
      first_hold_(first_way_ + static_cast<int>(shop.ways.size())),
      ranges_(first_hold_, {0, shop.horizon}),
      links_(first_way_) {
  for (const Hold& hold : all.crews.holds()) ranges_.push_back({hold.sure, 1});
  ranges_[points.value()].high = shop.ranks.back().limit;
  empty_ = shop.ranks.back().limit < 0;
  if (!shop.plain()) add_terms();
  for (int job = 0; job < points.jobs; ++job) add_job(job);
  for (int machine = 0; machine < shop.machines; ++machine) {
    for (int way : all.work(machine)) restrict_way(way, {all.clock(way).at(all.gap(kAbsent, way)), kNever});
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
    Number least = machines.least_duration(own.first);
    for (int op = own.first; op < own.end; ++op) {
      if (op > own.first) least += machines.between_ends(op - 1);
      ranges_[points.change(op)].high = 1;
    }
    restrict(points.lead(job), {least, kNever});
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
    } else {
      add_step(op);
    }
  }
}

// To its job's next operation.
void Windows::add_step(int op) {
  const Operation& own = shop.ops[op];
  const int detour = shop.travel_varies(op) ? points.detour(op) : kAbsent;
  if (own.sends_ahead) {
    add_link(points.sent(op), Points::start(op + 1), own.min_lag, detour);
    add_link(Points::end(op), points.last_share(op + 1), own.min_lag, detour);
  } else {
    add_link(Points::end(op), Points::start(op + 1), own.min_lag, detour);
  }
  if (own.max_lag != kAbsent) add_link(Points::start(op + 1), Points::end(op), -own.max_lag);
}

void Windows::add_link(int from, int to, Number gap, int detour) {
  for (int point : {from, to, detour}) {
    if (point != kAbsent) links_[point].push_back({from, to, gap, &kAlwaysWorking, detour});
  }
  follow(links_[from].back());
}

// But for overlap, a job runs one operation at a time. It is complete once all have ended. The value follows from the
// completions.
void Windows::bound_completions() {
  const std::optional<Term> plain = shop.plain();
  Number value = 0;
  for (int job = 0; job < points.jobs; ++job) {
    Range all = kNothing;
    Number work = 0;
    for (int op = shop.jobs[job].first; op < shop.jobs[job].end; ++op) {
      all = {std::min(all.low, ranges_[Points::start(op)].low), std::max(all.high, ranges_[Points::end(op)].high)};
      work += shop.ops[op].sends_ahead ? 0 : least_duration(op);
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
  own = own & range;
  empty_ |= own.empty() && place < first_way_;
}

void Windows::restrict_way(int way, Range range) {
  if (open(way)) restrict(first_way_ + way, range);
}

// One who is both in the crew and not leaves the operation only its ways without a crew.
void Windows::settle_crew(int hold, Number member) {
  restrict(first_hold_ + hold, {member, member});
  for (int way : machines.ways_of(machines.crews.holds()[hold].op)) {
    if (shop.ways[way].duration == 0 ? member == 1 : ranges_[first_hold_ + hold].empty()) restrict_way(way, kNothing);
  }
}

void Windows::assume(std::span<const Fact> facts) {
  for (const Fact& fact : facts) {
    if (fact.kind == Fact::kAtLeast) restrict(fact.a, {fact.number, kNever});
    if (fact.kind == Fact::kAtMost) restrict(fact.a, {-kNever, fact.number});
    if (fact.kind == Fact::kFrom) restrict_way(fact.a, {fact.number, kNever});
    if (fact.kind == Fact::kUntil) restrict_way(fact.a, {-kNever, fact.number});
    if (fact.kind == Fact::kOff) restrict_way(fact.a, kNothing);
    if (fact.kind == Fact::kCrew) settle_crew(fact.a, fact.number);
    if (fact.kind >= Fact::kLink) relations_.push_back(fact);
    if (fact.kind != Fact::kOn) continue;
    for (int way : machines.ways_of(shop.ways[fact.a].op)) {
      if (way != fact.a) restrict_way(way, kNothing);
    }
  }
}

Range Windows::worked_span(int way) const {
  const auto& [op, machine, duration] = shop.ways[way];
  const WorkingTime& clock = machines.clock(way);
  const Number latest = clock.before(ranges_[Points::start(op)].high) + duration;
  return {clock.before(span(way).low), std::min(clock.before(span(way).high), latest)};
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

void Windows::follow(const Link& link) {
  if (empty_) return;
  const Number gap = length(link);
  restrict(link.to, {link.clock->at(link.clock->before(ranges_[link.from].low) + gap), kNever});
  restrict(link.from, {-kNever, link.clock->at(link.clock->before(ranges_[link.to].high) - gap)});
}

int Windows::op_at(int place) const {
  if (place < first_way_) return points.op_of(place);
  return place < first_hold_ ? shop.ways[place - first_way_].op : machines.crews.holds()[place - first_hold_].op;
}

// Around a cycle of the shop's links the windows would narrow until one is empty, but perhaps only a tick at a time.
void Windows::settle(bool far) {
  size_t patience = changes_.size() + kPatience * ranges_.size();
  for (int fit_last = kAbsent; !empty_;) {
    if (fitted_ < changes_.size()) {
      const int op = op_at(changes_[fitted_++].first);
      if (op != kAbsent && std::exchange(fit_last, op) != op) fit(op);
    } else if (changes_.size() > patience) {
      empty_ = has_own_cycle(*this);
      patience *= 2;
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
      a == kAbsent ? restrict(after, {setups, kNever}) : follow({points.tally(shop.ways[a].op), after, setups});
    }
    for (int machine = 0; machine < shop.machines; ++machine) {
      for (int way : machines.work(machine)) {
        if (!taken(way)) continue;
        restrict(points.tally(shop.ways[way].op), {machines.least(kAbsent, way), kNever});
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
    for_each_link([&](const Link& link) { follow(link); });
    settle(far);
  }
  if (far && !empty_ && shop.has(Term::setup_time)) narrow_tallies();
}

}  // namespace shopsat::checker
