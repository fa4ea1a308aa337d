#include "proof/checker/certificate/meanings.hpp"

#include "proof/checker/certificate/resources.hpp"

namespace shopsat::checker {

using enum Fact::Kind;

void Meanings::add(Line& words) {
  const std::string_view word = words.word();
  const Cases cases = read(word, words);
  words.end();
  for (const Facts* facts : {&cases.if_true, &cases.if_false}) {
    facts_.insert(facts_.end(), facts->begin(), facts->end());
    first_.push_back(facts_.size());
  }
  reverses_.push_back(word == "before" || word == "precedes");
}

Meanings::Cases Meanings::read(std::string_view word, Line& words) {
  const auto op = [&] { return words.place(shop_.ops.size()); };
  const auto job = [&] { return words.place(shop_.jobs.size()); };
  const auto at_least = [&](int point) -> Cases {
    const Number bound = words.number();
    return {{{kAtLeast, point, kAbsent, bound}}, {{kAtMost, point, kAbsent, bound - 1}}};
  };
  if (word == "start") return at_least(Points::start(op()));
  if (word == "end") return at_least(Points::end(op()));
  if (word == "completion") return at_least(points_.completion(job()));
  if (word == "rank") return at_least(points_.rank(job()));
  if (word == "value") return at_least(points_.value());
  if (word == "makespan") return in_play(Term::makespan), at_least(points_.greatest(Term::makespan));
  if (word == "max-tardiness") return in_play(Term::max_tardiness), at_least(points_.greatest(Term::max_tardiness));
  if (word == "tally") return in_play(Term::setup_time), at_least(points_.tally(op()));
  if (word == "total") return in_play(Term::setup_time), at_least(points_.total(words.place(shop_.machines)));
  if (word == "lead") return in_play(Term::lead_time), lead(job(), words);
  if (word == "moved") return in_play(Term::changes), moved(op());
  if (word == "sent" || word == "last-share" || word == "detour") return at_least(point_of_move(word, op()));
  if (word == "holds") return holds(op(), words);
  if (word == "on" || word == "from" || word == "until") return of_machine(word, words);
  if (word == "precedes" || word == "next" || word == "first" || word == "together") return of_sequence(word, words);
  const bool of_ops = word == "before" || word == "done";
  require(of_ops || word == "ahead" || word == "apart", "unknown meaning");
  const int one = of_ops ? op() : job();
  const int other = of_ops ? op() : job();
  require(one != other, "it names one operation or job twice");
  if (word == "before") return before(one, other);
  if (word == "done") return done(one, other);
  if (word == "ahead") return {ahead(one, other), ahead(other, one)};
  const Number low = words.number();
  return apart(one, other, low, words.number());
}

void Meanings::in_play(Term term) const {
  require(shop_.has(term) && !shop_.plain(), "its term is not in play, or the claim is plain");
}

Meanings::Cases Meanings::lead(int job, Line& words) const {
  const Job& own = shop_.jobs[job];
  const Number bound = words.number();
  Cases cases{{{kAtLeast, points_.lead(job), kAbsent, bound}}, {{kAtMost, points_.lead(job), kAbsent, bound - 1}}};
  const Number longest = std::clamp<Number>(bound - 1, -1, shop_.horizon);
  for (int first = own.first; first < (shop_.open ? own.end : own.first + 1); ++first) {
    for (int last = shop_.open ? own.first : own.end - 1; last < own.end; ++last)
      cases.if_false.push_back({kLink, Points::end(last), Points::start(first), -longest});
  }
  return cases;
}

Meanings::Cases Meanings::moved(int op) const {
  const auto planned = std::ranges::lower_bound(shop_.planned, op, {}, &Planned::op);
  require(planned != shop_.planned.end() && planned->op == op, "the operation has no planned start");
  Facts stays{{kAtMost, points_.change(op), kAbsent, 0},
              {kAtLeast, Points::start(op), kAbsent, planned->earliest},
              {kAtMost, Points::start(op), kAbsent, planned->latest}};
  for (int way : machines_.ways_of(op)) {
    if (planned->machine != kAbsent && planned->machine != shop_.ways[way].machine) stays.push_back({kOff, way});
  }
  return {{{kAtLeast, points_.change(op), kAbsent, 1}}, stays};
}

int Meanings::point_of_move(std::string_view word, int op) const {
  const bool has_it = word == "sent"     ? shop_.ops[op].sends_ahead
                      : word == "detour" ? shop_.travel_varies(op)
                                         : shop_.takes_ahead(op);
  require(has_it, "the operation has no such point");
  return word == "sent" ? points_.sent(op) : word == "detour" ? points_.detour(op) : points_.last_share(op);
}

Meanings::Cases Meanings::holds(int op, Line& words) const {
  const int hold = machines_.crews.find(op, read_pool(words, shop_));
  require(hold != kAbsent && !machines_.crews.holds()[hold].by_name, "that is no candidate for the operation's crew");
  return {{{kCrew, hold, kAbsent, 1}}, {{kCrew, hold, kAbsent, 0}}};
}

Meanings::Cases Meanings::together(int a, int b) const {
  require(shop_.are_mates(a, b), "the two cannot share a batch");
  Facts joined{{kTogether, a, b}, {kOn, a}, {kOn, b}};
  for (const auto point : {Points::start, Points::end}) {
    joined.push_back({kLink, point(shop_.ways[a].op), point(shop_.ways[b].op)});
    joined.push_back({kLink, point(shop_.ways[b].op), point(shop_.ways[a].op)});
  }
  return {joined, {{kNotTogether, a, b}}};
}

Meanings::Cases Meanings::precedes(int a, int b) {
  return {{shop_.are_mates(a, b) ? Fact{kNoLater, a, b} : Fact{kOrder, a, b, machines_.gap(a, b)}},
          {{kOn, a}, {kOn, b}, {kOrder, b, a, machines_.gap(b, a)}}};
}

Meanings::Cases Meanings::done(int a, int b) {
  return {{{kLink, Points::end(a), Points::start(b)}},
          {{kLink, Points::start(b), Points::end(a), 1}, {kNotDone, a, b}}};
}

int Meanings::way_of(int op, int machine) const {
  for (int way : machines_.ways_of(op)) {
    if (shop_.ways[way].machine == machine) return way;
  }
  throw Rejected("the operation cannot run on that machine");
}

Meanings::Cases Meanings::of_machine(std::string_view word, Line& words) {
  const int op = words.place(shop_.ops.size());
  const int way = way_of(op, words.place(shop_.machines));
  if (word == "on") return {{{kOn, way}}, {{kOff, way}}};
  const Number time = words.number();
  if (word == "from")
    return {{{kFrom, way, kAbsent, time}}, {{kOn, way}, {kAtMost, Points::start(op), kAbsent, time - 1}}};
  return {{{kUntil, way, kAbsent, time}}, {{kOn, way}, {kAtLeast, Points::end(op), kAbsent, time + 1}}};
}

Meanings::Cases Meanings::of_sequence(std::string_view word, Line& words) {
  const int one = word == "first" ? kAbsent : words.place(shop_.ops.size());
  const int other = words.place(shop_.ops.size());
  const int machine = words.place(shop_.machines);
  const int a = one == kAbsent ? kAbsent : way_of(one, machine);
  const int b = way_of(other, machine);
  require(a != b && shop_.ways[b].duration > 0 && (a == kAbsent || shop_.ways[a].duration > 0),
          "it needs two operations that take time on the machine");
  if (word == "precedes") return precedes(a, b);
  if (word == "together") return together(a, b);
  const Number setup = machines_.setup(a, b);
  if (word == "next") return {{{kNext, a, b}, {kOn, a}, {kOn, b}, {kOrder, a, b, setup}}, {{kNotNext, a, b}}};
  return {{{kNext, a, b}, {kOn, b}, {kFrom, b, kAbsent, machines_.clock(b).at(setup)}}, {{kNotNext, a, b}}};
}

Meanings::Cases Meanings::before(int a, int b) const {
  const auto sends_ahead = [&](int op) { return shop_.ops[op].sends_ahead; };
  const bool in_turn = shop_.ops[a].job == shop_.ops[b].job &&
                       !std::ranges::all_of(std::views::iota(std::min(a, b), std::max(a, b)), sends_ahead);
  const bool exclusive = in_turn || !machines_.crews.can_meet(a, b);
  require(exclusive && machines_.least_duration(a) > 0 && machines_.least_duration(b) > 0,
          "nothing keeps the two operations from overlapping");
  return {{{kLink, Points::end(a), Points::start(b)}}, {{kLink, Points::end(b), Points::start(a)}}};
}

Facts Meanings::ahead(int one, int other) {
  require(shop_.one_order, "the shop does not keep one order");
  Facts facts{{kLink, points_.rank(one), points_.rank(other), 1}};
  const auto ways = [&](const Job& job) {
    return std::views::iota(shop_.ops[job.first].first_way, shop_.ops[job.end - 1].end_way) |
           std::views::filter([&](int way) { return shop_.ways[way].duration > 0; });
  };
  for (int a : ways(shop_.jobs[one])) {
    for (int b : ways(shop_.jobs[other])) {
      if (shop_.ways[a].machine == shop_.ways[b].machine) facts.push_back({kOrder, a, b, machines_.gap(a, b)});
    }
  }
  return facts;
}

Meanings::Cases Meanings::apart(int one, int other, Number low, Number high) {
  require(machines_.is_rigid(one) && machines_.is_rigid(other), "a job is not rigid");
  require(low < high && std::abs(low) < 8 * (shop_.horizon + 1) && high <= machines_.free_distance(one, other, low + 1),
          "the two jobs can lie at a distance between those two");
  const int a = Points::start(shop_.jobs[one].first);
  const int b = Points::start(shop_.jobs[other].first);
  return {{{kLink, a, b, high}}, {{kLink, b, a, -low}}};
}

}  // namespace shopsat::checker
