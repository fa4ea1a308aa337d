#include "builder/hiring.hpp"

namespace shopsat {
namespace {
constexpr int kStepsPerOffer = 6;  // for each candidate
}

std::vector<double> demand_for_people(const Shop& shop) {
  std::vector<double> demand(shop.has(Feature::skills) ? shop.resources.size() : 0);
  for (int op = 0; op < shop.size() && !demand.empty(); ++op) {
    for (const Requirement& required : shop.beyond_machine(op)) {
      const double share = static_cast<double>(shop.duration(op)) / (required.end_option - required.first_option);
      for (int option = required.first_option; option < required.end_option; ++option)
        demand[shop.option(option)] += share;
    }
  }
  return demand;
}

Hiring::Hiring(const Shop& shop, Timelines& timelines)
    : shop_(shop), timelines_(timelines), crews_(shop), demand_(demand_for_people(shop)) {}

Slot Hiring::fit(const Wish& wish, Sum ready, const Recipe& recipe) {
  turn_to(shop_.choices[wish.choice].op, recipe);
  Slot best{wish.choice, Run::never()};
  const bool may_never_fit = shop_.has(Feature::absences) || shop_.has(Feature::partial_absences);
  for (int tries = 0; ready < Fitter::kLatest && tries < kMostShortages; ++tries) {
    const Run bare = timelines_.fit(wish, ready);
    if (bare.end >= best.run.end || (may_never_fit && bare.start > shop_.horizon)) break;
    ready = offer(wish, bare);
    if (offered_.empty() || !crews_.fill(offered_)) continue;
    const Run run = run_with_crew(wish, bare);
    if (run.end >= best.run.end) continue;
    best = {wish.choice, run, count(options_)};
    options_.insert(options_.end(), crews_.options().begin(), crews_.options().end());
    if (run == bare || is_punctual(wish.choice, run.start)) break;
  }
  return best;
}

void Hiring::turn_to(int op, const Recipe& recipe) {
  crews_.begin(op);
  starts_.assign(crews_.candidates(), kNone);
  ends_.resize(starts_.size());
  wages_.resize(starts_.size());
  const std::vector<double>& wages = recipe.wages.empty() ? demand_ : recipe.wages;
  for (int candidate = 0; candidate < count(wages_); ++candidate) wages_[candidate] = wages[crews_.person(candidate)];
  if (recipe.crews.empty()) return;
  for (const Requirement& required : shop_.beyond_machine(op)) {
    if (!required.is_certain()) wages_[crews_.candidate(recipe.crews[required.entry])] = -1;
  }
}

// Lists those who could start with `bare`, unless they are too few. Returns the next time that is worth trying.
Time Hiring::offer(const Wish& wish, Run bare) {
  offered_.clear();
  Time next = Fitter::kLatest;
  for (int candidate = 0; candidate < count(starts_); ++candidate) {
    if (starts_[candidate] < bare.start) {
      const Run run = timelines_.fit_person(wish, crews_.person(candidate), bare);
      starts_[candidate] = run.start;
      ends_[candidate] = run.end;
    }
    starts_[candidate] == bare.start ? offered_.push_back(candidate) : void(next = std::min(next, starts_[candidate]));
  }
  visits_ += kStepsPerOffer * count(starts_);
  if (const Time enough = crews_.enough_by(starts_); enough > bare.start) {
    offered_.clear();
    return enough;
  }
  std::ranges::sort(offered_, {}, [&](int each) { return std::tuple(ends_[each], wages_[each], each); });
  return next;
}

// Together they may rest more than each alone.
Run Hiring::run_with_crew(Wish wish, Run bare) {
  const Hours* const own = wish.hours;
  people_.clear();
  for (int option : own ? crews_.options() : std::span<const int>())
    wish.hours = timelines_.with(wish, people_.emplace_back(shop_.option(option)));
  if (wish.hours == own || !shop_.choices[wish.choice].pauses) return bare;
  wish.people = people_;
  return timelines_.fit(wish, bare.start);
}

// Then its start counts for more than its end.
bool Hiring::is_punctual(int choice, Time start) const {
  const int op = shop_.choices[choice].op;
  return shop_.is_fixed(op) || (shop_.is_planned(op) && shop_.planned[op].allows(choice, start));
}

void Hiring::seat(const Slot& slot, Schedule& schedule) const {
  auto option = options_.begin() + slot.crew;
  for (const Need& need : shop_.needs(shop_.choices[slot.choice].op)) {
    std::copy_n(option, need.seats, schedule.choice.begin() + need.first_entry);
    option += need.seats;
  }
}

Time Hiring::room(int op, Time from) {
  crews_.begin(op);
  starts_.resize(crews_.candidates());
  for (int candidate = 0; candidate < count(starts_); ++candidate)
    starts_[candidate] = timelines_.room_of(crews_.person(candidate), from);
  return std::max(from, crews_.enough_by(starts_));
}

}  // namespace shopsat
