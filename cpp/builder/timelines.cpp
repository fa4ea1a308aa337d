#include "builder/timelines.hpp"

namespace shopsat {
namespace {
constexpr int kStepsPerFit = 12;  // take about as long as trying one gap
}

Timelines::Timelines(const Shop& shop) : shop_(shop), fitter_(shop), machines_(shop.machines.size()) {
  std::vector<int> lanes(shop.resources.size());  // by resource: its place, counted through all profiles
  for (int resource = count(shop.machines), lane = 0; resource < count(shop.resources); ++resource, ++lane) {
    if (resource == shop.first_pool()) lane = kQuad * (first_pool_profile_ = count(capacities_));
    if (lane % kQuad == 0) capacities_.push_back({Quad{}, lane / kQuad});
    capacities_.back().amounts[lane % kQuad] = shop.resources[resource].capacity;
    lanes[resource] = lane;
  }
  profiles_.resize(capacities_.size());
  const Schedule any = shop.schedule({});
  std::vector<Claim> own;
  for (int op = 0; op < shop.size(); ++op) {
    for (const Requirement& required : shop.beyond_machine(op)) {
      const int lane = lanes[shop.met_by(any, required)];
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
}

// The machine and each profile put the start off in turn, until all agree.
Run Timelines::fit(int choice, Sum ready) {
  if (shop_.choices[choice].duration == 0) return fitter_(choice, ready, {});
  const std::span<const Claim> claims = claims_[shop_.choices[choice].op];
  Run run = fit_machine(choice, ready);
  for (int next = 0, agreed = 0; agreed < count(claims) && run.end < Fitter::kLatest; ++agreed) {
    const Sum start = profiles_[claims[next].profile].fit(run, claims[next].amounts, visits_);
    if (++next == count(claims)) next = 0;
    if (start == run.start) continue;
    const Sum end = start + run.end - run.start;
    run = fit_machine(choice, start);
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

Run Timelines::fit_machine(int choice, Sum ready) {
  const Time duration = shop_.choices[choice].duration;
  const std::vector<Booking>& bookings = machines_[shop_.choices[choice].machine];
  auto next = bookings.end();
  if (!bookings.empty() && bookings.back().run.start >= ready + duration && !shop_.has(Feature::permutation))
    next = std::ranges::lower_bound(bookings, ready + duration, {}, [](const Booking& each) { return each.run.start; });
  for (;; ++next, ++visits_) {
    const Previous previous = next == bookings.begin() ? Previous{} : Previous{next[-1].choice, next[-1].run.end};
    if (next != bookings.end() && next->run.start - previous.free_from < duration) continue;
    visits_ += kStepsPerFit;
    const Run run = fitter_(choice, ready, previous);
    if (next == bookings.end()) return run;
    if (run.end <= next->run.start && fitter_(next->choice, next->run.start, {choice, run.end}) == next->run)
      return run;
  }
}

void Timelines::book(int choice, Run run) {
  if (run.start == run.end) return;
  std::vector<Booking>& bookings = machines_[shop_.choices[choice].machine];
  auto next = bookings.end();
  while (next != bookings.begin() && next[-1].run.start > run.start) --next;
  bookings.insert(next, {run, choice});
  for (const Claim& claim : claims_[shop_.choices[choice].op]) profiles_[claim.profile].take(run, claim.amounts);
}

void Timelines::cancel(int choice, Run run) {
  if (run.start == run.end) return;
  std::vector<Booking>& bookings = machines_[shop_.choices[choice].machine];
  bookings.erase(std::ranges::find(bookings.rbegin(), bookings.rend(), choice, &Booking::choice).base() - 1);
  for (const Claim& claim : claims_[shop_.choices[choice].op]) profiles_[claim.profile].take(run, -claim.amounts);
}

}  // namespace shopsat
