#include "builder/timelines.hpp"

namespace shopsat {
namespace {
constexpr int kStepsPerFit = 12;  // take about as long as trying one gap
}

Timelines::Timelines(const Shop& shop)
    : shop_(shop),
      claims_suffice_(!shop.has(Feature::skills) && !shop.has(Feature::partial_absences)),
      fitter_(shop),
      machines_(shop.machines.size()),
      units_(shop.has(Feature::skills) ? shop.resources.size() : 0),
      rolls_(shop.has(Feature::partial_absences) ? shop.resources.size() : 0) {
  std::vector<int> lanes(shop.resources.size());  // by resource: its place, counted through all profiles
  for (int resource = count(shop.machines), lane = 0; resource < count(shop.resources); ++resource, ++lane) {
    if (resource == shop.first_pool()) lane = kQuad * (first_pool_profile_ = count(capacities_));
    if (lane % kQuad == 0) capacities_.push_back({Quad{}, lane / kQuad});
    capacities_.back().amounts[lane % kQuad] = shop.resources[resource].capacity;
    lanes[resource] = lane;
    if (units_.empty()) continue;
    units_[resource] = {Quad{}, lane / kQuad};
    units_[resource].amounts[lane % kQuad] = 1;
  }
  profiles_.resize(capacities_.size());
  std::vector<Claim> own;
  for (int op = 0; op < shop.size(); ++op) {
    for (const Requirement& required : shop.beyond_machine(op)) {
      if (!required.is_certain()) continue;
      const int lane = lanes[shop.option(required.first_option)];
      auto claim = std::ranges::find(own, lane / kQuad, &Claim::profile);
      if (claim == own.end()) claim = own.insert(claim, {Quad{}, lane / kQuad});
      claim->amounts[lane % kQuad] = required.amount;
    }
    for (const Claim& claim : own) claims_.add(op, claim);
    own.clear();
  }
  claims_.seal(shop.size());
}

void Timelines::clear() {
  for (std::vector<Booking>& bookings : machines_) bookings.clear();
  for (const Claim& all : capacities_) profiles_[all.profile].reset(all.amounts);
  for (Roll& roll : rolls_) roll = {};
}

Hours& Timelines::sure_hours(int choice) {
  Hours* hours = &fitter_.hours(choice);
  for (const Requirement& required : shop_.beyond_machine(shop_.choices[choice].op)) {
    if (required.is_certain()) hours = &fitter_.joint(*hours, shop_.option(required.first_option));
  }
  return *hours;
}

Run Timelines::fit(const Wish& wish, Sum ready) {
  const Choice& own = shop_.choices[wish.choice];
  if (own.duration == 0) return fitter_(wish.choice, ready, {});
  for (int tries = 0; tries < kMostShortages; ++tries) {
    const Run run = fit_claims(wish, ready);
    if (claims_suffice_ || !run.ends()) return run;
    ready = run.start;
    for (int person : wish.people) {
      ready = std::max(ready, profiles_[units_[person].profile].fit(run, units_[person].amounts, visits_));
      ready = std::max(ready, past_others(person, 1, wish, run));
    }
    for (const Requirement& required : rolls_.empty() ? std::span<const Requirement>() : shop_.beyond_machine(own.op)) {
      if (required.is_certain())
        ready = std::max(ready, past_others(shop_.option(required.first_option), required.amount, wish, run));
    }
    if (ready == run.start) return run;
    if (ready > shop_.horizon && !rolls_.empty()) break;
  }
  return Run::never();
}

Run Timelines::fit_person(const Wish& wish, int person, Run from) {
  const Wish own{wish.choice, 0, with(wish, person)};
  const Claim& unit = units_[person];
  Run run = own.hours == wish.hours ? from : own.hours->fit(own.choice, from.start);
  for (int tries = 0; run.ends(); ++tries) {
    const Sum free = profiles_[unit.profile].fit(run, unit.amounts, visits_);
    const Sum start = std::max(free, past_others(person, 1, own, run));
    if (start == run.start) break;
    if (tries == kMostShortages || (start > free && start > shop_.horizon)) return Run::never();
    run = (own.hours ? *own.hours : fitter_.hours(own.choice)).fit(own.choice, start);
    if (own.hours == nullptr && rolls_.empty() && run.start == start && !shop_.choices[own.choice].pauses) break;
  }
  return run;
}

// As past_shortage, for any pool.
Sum Timelines::past_others(int resource, int amount, const Wish& wish, Run run) {
  if (rolls_.empty() || !shop_.resources[resource].away) return run.start;
  const Roll& roll = rolls_[resource];
  const auto from = [&](Sum time) {
    return std::ranges::lower_bound(roll.holders, time, {}, [](const Holder& each) { return Sum{each.run.start}; });
  };
  const std::span<const Holder> others(from(Sum{run.start} - roll.longest), from(run.end));
  visits_ += 3 * kStepsPerFit + count(others);
  const Hours& hours = wish.hours ? *wish.hours : fitter_.hours(wish.choice);
  return past_shortage(shop_.resources[resource], holder(shop_.choices[wish.choice], hours, run, amount), others);
}

// The machine and each profile put the start off in turn, until all agree.
inline Run Timelines::fit_claims(const Wish& wish, Sum ready) {
  const std::span<const Claim> claims = claims_[shop_.choices[wish.choice].op];
  Run run = fit_machine(wish, ready);
  for (int next = 0, agreed = 0; agreed < count(claims) && run.end < Fitter::kLatest; ++agreed) {
    const Sum start = profiles_[claims[next].profile].fit(run, claims[next].amounts, visits_);
    if (++next == count(claims)) next = 0;
    if (start == run.start) continue;
    const Sum end = start + run.end - run.start;
    run = fit_machine(wish, start);
    agreed = run.start == start && run.end == end ? 0 : -1;
  }
  return run;
}

Time Timelines::room_in_pools(int op, Time from) {
  for (const Claim& claim : claims_[op]) {
    if (claim.profile < first_pool_profile_ || from >= Fitter::kLatest) continue;
    from = static_cast<Time>(profiles_[claim.profile].fit({from, from + 1}, claim.amounts, visits_));
  }
  return from;
}

Time Timelines::room_of(int person, Time from) {
  Hours& hours = fitter_.joint(fitter_.always(), person);
  for (Time tried = kNone; from != tried && from < Fitter::kLatest;) {
    const Hours::Stretch* stretch = hours.stretch_after(from);
    tried = static_cast<Time>(std::min(std::max<Sum>(from, stretch ? stretch->from : 0), Fitter::kLatest));
    from =
        static_cast<Time>(profiles_[units_[person].profile].fit({tried, tried + 1}, units_[person].amounts, visits_));
  }
  return from;
}

inline bool Timelines::leaves_room(int choice, Sum until, const Booking& next) {
  return until <= next.run.start && fitter_(next.choice, next.run.start, {choice, until}).start == next.run.start;
}

Run Timelines::fit_machine(const Wish& wish, Sum ready) {
  const int choice = wish.choice;
  const Time duration = shop_.choices[choice].duration;
  const std::vector<Booking>& bookings = machines_[shop_.choices[choice].machine];
  auto next = bookings.end();
  if (!bookings.empty() && bookings.back().run.start >= ready + duration && !shop_.has(Feature::permutation))
    next = std::ranges::lower_bound(bookings, ready + duration, {}, [](const Booking& each) { return each.run.start; });
  for (;; ++next, ++visits_) {
    const Previous previous = next == bookings.begin() ? Previous{} : Previous{next[-1].choice, next[-1].leaves};
    if (next != bookings.end() && next->run.start - previous.free_from < duration) continue;
    visits_ += kStepsPerFit;
    Run run = fitter_(choice, ready, previous);
    if (wish.hours) run = wish.hours->fit(choice, run.start);
    if (next == bookings.end() || leaves_room(choice, std::max<Sum>(run.end, wish.stays_until), *next))
      return shop_.batch_kind(choice) == kNone ? run : fit_batch(wish, ready, run);
  }
}

// The first batch that it can join, if that is no later than its run alone.
Run Timelines::fit_batch(const Wish& wish, Sum ready, Run alone) {
  const Choice& own = shop_.choices[wish.choice];
  const std::vector<Booking>& bookings = machines_[own.machine];
  auto next = std::ranges::lower_bound(bookings, ready, {}, [](const Booking& each) { return Sum{each.run.start}; });
  visits_ += kStepsPerFit;
  while (next != bookings.end() && next->run.start <= alone.start) {
    const Booking& first = *next;
    Sum room = shop_.resources[own.machine].room - shop_.sizes[own.op];
    for (; next != bookings.end() && next->run.start == first.run.start; ++next, ++visits_)
      room -= shop_.sizes[shop_.choices[next->choice].op];
    if (room < 0 || shop_.batch_kind(first.choice) != shop_.batch_kind(wish.choice)) continue;
    if ((wish.hours ? *wish.hours : fitter_.hours(wish.choice)).fit(wish.choice, first.run.start) == first.run &&
        (next == bookings.end() || wish.stays_until <= first.leaves ||
         leaves_room(wish.choice, wish.stays_until, *next)))
      return first.run;
  }
  return alone;
}

void Timelines::book(const Schedule& schedule, int op, Run run) {
  if (run.start == run.end) return;
  const int choice = schedule.choice[op];
  std::vector<Booking>& bookings = machines_[shop_.choices[choice].machine];
  auto next = bookings.end();
  while (next != bookings.begin() && next[-1].run.start > run.start) --next;
  const bool joins = next != bookings.begin() && next[-1].run.start == run.start;
  bookings.insert(next, {run, choice, joins ? next[-1].leaves : run.end});
  for (const Claim& claim : claims_[op]) profiles_[claim.profile].take(run, claim.amounts);
  if (!claims_suffice_) hold_the_rest(schedule, op, run, 1);
}

// A batch that it leaves stays as long as it did.
void Timelines::cancel(const Schedule& schedule, int op, Run run) {
  if (run.start == run.end) return;
  const int choice = schedule.choice[op];
  std::vector<Booking>& bookings = machines_[shop_.choices[choice].machine];
  bookings.erase(std::ranges::find(bookings.rbegin(), bookings.rend(), choice, &Booking::choice).base() - 1);
  for (const Claim& claim : claims_[op]) profiles_[claim.profile].take(run, -claim.amounts);
  if (!claims_suffice_) hold_the_rest(schedule, op, run, -1);
}

// Its open seats, and its place on the rolls. With a `sign` of -1 it gives them back.
void Timelines::hold_the_rest(const Schedule& schedule, int op, Run run, int sign) {
  for (const Requirement& required : shop_.beyond_machine(op)) {
    const int resource = shop_.met_by(schedule, required);
    if (!required.is_certain()) {
      profiles_[units_[resource].profile].take(run, sign * units_[resource].amounts);
      visits_ += kStepsPerFit;
    }
    if (!shop_.resources[resource].away) continue;
    Roll& roll = rolls_[resource];
    const Holder own{run, required.amount, shop_.chosen(schedule, op).pauses ? shop_.calendar(schedule, op) : nullptr};
    const auto place =
        std::ranges::lower_bound(roll.holders, run.start, {}, [](const Holder& each) { return each.run.start; });
    sign > 0 ? roll.holders.insert(place, own) : roll.holders.erase(std::find(place, roll.holders.end(), own));
    roll.longest = std::max(roll.longest, run.end - run.start);
  }
}

bool Timelines::stay(int choice, Time until) {
  if (shop_.choices[choice].duration == 0) return true;
  std::vector<Booking>& bookings = machines_[shop_.choices[choice].machine];
  auto next = std::ranges::find(bookings.rbegin(), bookings.rend(), choice, &Booking::choice).base();
  const Booking own = next[-1];
  if (until <= own.leaves) return true;
  while (next != bookings.end() && next->run.start == own.run.start) ++next;
  if (next != bookings.end() && !leaves_room(choice, until, *next)) return false;
  for (; next != bookings.begin() && next[-1].run.start == own.run.start; --next) next[-1].leaves = until;
  return true;
}

}  // namespace shopsat
