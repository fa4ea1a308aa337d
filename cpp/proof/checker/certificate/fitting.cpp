// Narrows an operation's points to what its ways, its crew and its travel allow.
#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {
namespace {

// Narrows a range of first ticks until a run from either end meets no break.
Range unbroken(const WorkingTime& clock, Range ticks, Number duration) {
  while (!ticks.empty() && clock.resumes(ticks.low) < ticks.low + duration) ticks.low = clock.resumes(ticks.low);
  while (!ticks.empty() && clock.resumes(ticks.high) < ticks.high + duration)
    ticks.high = clock.resumes(ticks.high) - duration;
  return ticks;
}

}  // namespace

Marks Windows::marks(int way) const {
  const auto& [op, machine, duration] = shop.ways[way];
  Marks found{{{{Points::start(op), 0, false}, {Points::end(op), duration, true}}}, 2};
  if (shop.shares.empty()) return found;
  if (shop.ops[op].sends_ahead) found.all[found.size++] = {points.sent(op), shop.shares[way].sent, true};
  if (shop.takes_ahead(op)) found.all[found.size++] = {points.last_share(op), shop.shares[way].last, false};
  return found;
}

std::vector<const WorkingTime*> Windows::pauses(int op) const {
  std::vector<const WorkingTime*> found;
  if (!shop.ops[op].pausable) return found;
  bool takes_time = false;
  for (int way : machines.ways_of(op)) {
    if (!open(way)) continue;
    takes_time |= shop.ways[way].duration > 0;
    if (machines.clock(way).has_breaks()) found.push_back(&machines.clock(way));
  }
  for (int hold : machines.crews.holds_of(op)) {
    const WorkingTime& hours = machines.hours(machines.crews.holds()[hold].pool);
    if (takes_time && may_hold(hold) && hours.has_breaks()) found.push_back(&hours);
  }
  return found;
}

Windows::Hours Windows::hours_of(int way) {
  const auto& [op, machine, duration] = shop.ways[way];
  Hours found{&machines.clock(way), true};
  if (!machines.has_absences || duration == 0) return found;
  std::vector<int> key;  // the pools, and then the machine
  for (int hold : machines.crews.holds_of(op)) {
    const int pool = shop.pools[machines.crews.holds()[hold].pool].same_hours;
    if (!machines.hours(pool).has_breaks() || !may_hold(hold)) continue;
    if (holds(hold)) key.push_back(pool);
    found.is_exact &= holds(hold) || !shop.ops[op].pausable;
  }
  if (key.empty()) return found;
  std::ranges::sort(key);
  key.erase(std::ranges::unique(key).begin(), key.end());
  key.push_back(machines.has_own_breaks(machine) ? machine : kAbsent);
  if (!joint_.contains(key)) {
    std::vector<Rule> rules = machines.breaks_of(key.back());
    for (int pool : std::span(key).first(key.size() - 1))
      std::ranges::copy(shop.pools[pool].absences, std::back_inserter(rules));
    joint_.try_emplace(key, rules, shop.horizon);
  }
  found.clock = &joint_.at(key);
  return found;
}

// Gives the range of each of its marks, or false if it has no run. Each mark begins or ends a working tick. Counted
// back by the work before it, all marks give the same first tick, unless an absence that is not known puts the later
// ones off.
bool Windows::fit_way(int way, const Marks& marks, std::array<Range, Marks::kMost>& times) {
  const auto [clock, is_exact] = hours_of(way);
  std::array<Range, Marks::kMost> own;
  for (int place = 0; place < marks.size; ++place) {
    const Mark& mark = marks.all[place];
    const Range time = ranges_[mark.point] & span(way);
    own[place] = {clock->before(time.low - mark.ends) - mark.tick(),
                  clock->before(time.high - mark.ends + 1) - 1 - mark.tick()};
  }
  for (int place = 0; place < marks.size; ++place) {
    const Mark& mark = marks.all[place];
    Range ticks = own[place];
    for (int other = 0; other < marks.size; ++other) {
      if (is_exact || marks.all[other].tick() <= mark.tick()) ticks.low = std::max(ticks.low, own[other].low);
      if (is_exact || marks.all[other].tick() >= mark.tick()) ticks.high = std::min(ticks.high, own[other].high);
    }
    if (clock->has_breaks() && !shop.ops[shop.ways[way].op].pausable)
      own[place] = ticks = unbroken(*clock, ticks, shop.ways[way].duration);
    if (ticks.empty()) return false;
    times[place] = {clock->at(ticks.low + mark.tick()) + mark.ends, clock->at(ticks.high + mark.tick()) + mark.ends};
  }
  return true;
}

// The operation's marks lie as one of its ways has them.
void Windows::fit_ways(int op) {
  std::array<Range, Marks::kMost> all{kNothing, kNothing, kNothing, kNothing};
  std::array<Range, Marks::kMost> times;
  Marks own{};
  for (int way : machines.ways_of(op)) {
    if (!open(way) || !fit_way(way, own = marks(way), times)) {
      restrict_way(way, kNothing);
      continue;
    }
    restrict_way(way, {times[0].low, times[1].high});
    for (int place = 0; place < own.size; ++place) all[place] = all[place] | times[place];
  }
  empty_ |= own.size == 0;
  for (int place = 0; place < own.size; ++place) restrict(own.all[place].point, all[place]);
}

// The detour is that of two ways that are left, and each way that is left has one within its window.
void Windows::fit_travel(int op) {
  if (op < 0 || !shop.travel_varies(op)) return;
  const Range window = ranges_[points.detour(op)];
  const int first = shop.ops[op].first_way;
  std::vector<bool> fits(shop.ops[op + 1].end_way - first);
  Range all = kNothing;
  const Number* detour = shop.detours[op].data();
  for (int from : machines.ways_of(op)) {
    for (int to : machines.ways_of(op + 1)) {
      const Range own = Range{*detour, *detour} & window;
      ++detour;
      if (!open(from) || !open(to) || own.empty()) continue;
      fits[from - first] = fits[to - first] = true;
      all = all | own;
    }
  }
  restrict(points.detour(op), all);
  for (int way = first; way < shop.ops[op + 1].end_way; ++way) {
    if (!fits[way - first]) restrict_way(way, kNothing);
  }
}

// All of that, at a multiple of the step.
void Windows::fit(int op) {
  const Range& start = ranges_[Points::start(op)];
  for (size_t seen = -1; !empty_ && seen != changes_.size();) {
    fit_ways(op);
    seen = changes_.size();
    if (shop.step > 1 && !empty_)
      restrict(Points::start(op),
               {(start.low + shop.step - 1) / shop.step * shop.step, start.high / shop.step * shop.step});
    if (shop.detours.empty()) continue;
    fit_travel(op - 1);
    fit_travel(op);
  }
}

}  // namespace shopsat::checker
