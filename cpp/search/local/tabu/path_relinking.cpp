#include "search/local/tabu/path_relinking.hpp"

#include <algorithm>
#include <array>

#include "bounds/relaxations.hpp"
#include "builder/builder.hpp"
#include "builder/first_schedule.hpp"
#include "search/local/plant/key_search.hpp"

namespace shopsat {

namespace {
constexpr int kPopulation = 8;        // small, so that it converges within seconds
constexpr int kWaypoints = 3;         // on each path, tried with a short search before the best gets a long one
constexpr int kShortPatience = 500;   // moves
constexpr int kPatienceDivisor = 10;  // a long search waits for the square of the operations, divided by this
constexpr double kJobNoise = 0.3;     // of the makespan
constexpr int kKeyWork = 5000;        // for each operation
constexpr int kMostRejections = 40;   // then all members but the best are replaced
constexpr double kAlikeShare = 0.2;   // of the mean duration, by which starts differ on average
constexpr std::array kTolls{0.0, 1.0, 4.0, 0.3};
constexpr double kNewToll = 0.25;          // the share of searches that take one at random
constexpr int kStrideShare = 50;           // the longest stride is this part of the makespan
constexpr int64_t kStridePatience = 2000;  // visits for each operation
constexpr double kMostAversion = 40;       // to setups, in a new start
constexpr int kVisitsPerStart = 20;        // for each operation
constexpr int kVisitsPerBound = 60;        // take about as long as the kernel needs to pass on one bound
}  // namespace

PathRelinking::PathRelinking(const Shop& shop, Sum /*limit*/, uint64_t seed, const Stop& stop)
    : shop_(shop.checked(kSupported)),
      stop_(stop),
      random_(seed),
      tabu_(shop, random_.next()),
      lower_bound_(shopsat::lower_bound(shop)) {
  if (shop.hopeless) throw std::invalid_argument("an operation needs more than its resource has");
}

PathRelinking::Member PathRelinking::member_of(const Schedule& schedule, double toll) const {
  Sum makespan = 0;
  for (const Job& job : shop_.jobs)
    makespan = std::max(makespan, Sum{shop_.completion(job, schedule)} + haste(job, target_));
  return {schedule, makespan, toll};
}

void PathRelinking::keep_if_valid(const Schedule& schedule) {
  if (shop_.value(schedule) >= valid_makespan_ || rank_of(shop_, schedule).overdue > 0) return;
  valid_ = schedule;
  valid_makespan_ = shop_.value(schedule);
}

void PathRelinking::guide(const Schedule& schedule) {
  if (shop_.value(schedule) >= valid_makespan_) return;
  if (count(population_) == kPopulation && !on_path_) admit(result());
  keep_if_valid(schedule);
  started_ = true;
  aim_lower(schedule);
}

void PathRelinking::aim_lower(const Schedule& from) {
  if (shop_.has(Feature::deadlines)) {
    tabu_.aim_at(target_ = static_cast<Time>(valid_.empty() ? shop_.horizon
                                                            : std::max(valid_makespan_ - stride_, lower_bound_)));
    for (Member& member : population_) member = member_of(member.schedule, member.toll);
    aimed_at_ = visits_ += kVisitsPerStart * shop_.size();
  }
  best_ = member_of(from, tabu_.toll());
  on_path_ = false;
  tabu_.start(best_.schedule, long_patience());
}

// The stride grows while it succeeds, and shrinks when it does not.
void PathRelinking::review_aim() {
  if (tabu_.best_makespan() <= target_ && valid_makespan_ > target_) {
    const Sum before = valid_makespan_;
    const Schedule found = result().schedule;
    if (valid_makespan_ == before) return;
    stride_ = std::min(2 * stride_, target_ / kStrideShare + 1);
    aim_lower(found);
  } else if (stride_ > 1 && visits_ > aimed_at_ + kStridePatience * shop_.size()) {
    stride_ = (stride_ + 3) / 4;
    result();
    aim_lower(Schedule(valid_));
  }
}

Answer PathRelinking::probe(Sum limit, int64_t budget) {
  if (!started_) guide(first_start());
  const int64_t last_visit = visits_ + budget * kVisitsPerBound;
  while (visits_ < last_visit && valid_makespan_ > lower_bound_ && !stop_.requested()) {
    if (tabu_.stalled()) {
      next_start();
      visits_ += kVisitsPerStart * shop_.size();
    }
    visits_ += tabu_.step();
    if (target_ > 0) {
      review_aim();
    } else if (tabu_.best_makespan() <= lower_bound_) {
      break;
    }
  }
  result();
  return valid_makespan_ <= limit ? Answer::found : Answer::undecided;
}

int64_t PathRelinking::long_patience() const {
  return kShortPatience + int64_t{shop_.size()} * shop_.size() / kPatienceDivisor;
}

int64_t PathRelinking::work() const { return visits_ / kVisitsPerBound; }

// The current tabu search's best.
PathRelinking::Member PathRelinking::result() {
  Member member = member_of(tabu_.best(), tabu_.toll());
  keep_if_valid(member.schedule);
  if (member.makespan < best_.makespan) best_ = member;
  return member;
}

void PathRelinking::next_start() {
  ++statistics_.restarts;
  Member found = result();
  if (!on_path_) {
    admit(std::move(found));
    if (count(population_) < kPopulation) {
      choose_toll(best_.toll);
      return tabu_.start(random_start(), long_patience());
    }
    plan_path();
  } else if (found.makespan < best_waypoint_.makespan) {
    best_waypoint_ = std::move(found);
  }
  on_path_ = !waypoints_.empty();
  if (!on_path_) return tabu_.start(best_waypoint_.schedule, long_patience());
  tabu_.start(waypoints_.back(), kShortPatience);
  waypoints_.pop_back();
}

// In a full population it competes with a member that it is like, or else with the worst.
void PathRelinking::admit(Member member) {
  if (count(population_) < kPopulation) return population_.push_back(std::move(member));
  auto rival =
      std::ranges::find_if(population_, [&](const Member& other) { return alike(member.schedule, other.schedule); });
  if (rival == population_.end()) rival = std::ranges::max_element(population_, {}, &Member::makespan);
  rejections_ = member.makespan < rival->makespan ? 0 : rejections_ + 1;
  if (member.makespan <= rival->makespan) *rival = std::move(member);
  if (rejections_ < kMostRejections) return;
  population_.assign(1, best_);
  rejections_ = 0;
}

// A weighted mean of two schedules' starts keeps every order that they share, and as the weight goes from 0 to 1 it
// reverses the others one by one. No point of that path has a cycle. Machines are taken from either, at random.
void PathRelinking::plan_path() {
  const int first = random_.below(kPopulation);
  const Schedule& from = population_[first].schedule;
  const Schedule& to = population_[(first + random_.between(1, kPopulation - 1)) % kPopulation].schedule;
  choose_toll(population_[first].toll);
  best_waypoint_ = {};
  waypoints_.assign(kWaypoints, from);
  for (int point = 0; point < kWaypoints; ++point) {
    const double weight = (point + 1 + random_.fraction()) / (kWaypoints + 2);
    for (int op = 0; op < shop_.size(); ++op) {
      waypoints_[point].start[op] = static_cast<Time>(from.start[op] * (1 - weight) + to.start[op] * weight);
      if (from.choice[op] != to.choice[op] && random_.fraction() < weight) waypoints_[point].choice[op] = to.choice[op];
    }
  }
}

// No one toll suits all shops, so the first searches try each, and later ones mostly keep that of a good schedule.
void PathRelinking::choose_toll(double inherited) {
  if (!shop_.has(Feature::choices)) return;
  const auto tried = static_cast<int>(statistics_.restarts);
  if (tried < count(kTolls)) return tabu_.set_toll(kTolls[tried]);
  tabu_.set_toll(random_.fraction() < kNewToll ? kTolls[random_.below(count(kTolls))] : inherited);
}

// Where jobs flow one way, their order decides the makespan, and tabu search is slow to change that. So the builder's
// keys are searched first. A missed deadline is better left to tabu search.
Schedule PathRelinking::first_start() {
  if (shop_.has(Feature::deadlines)) return first_schedule(shop_, random_.next(), stop_).value_or(random_start());
  Plan plan(shop_);
  KeySearch keys(plan, random_.next(), stop_);
  keys.step(int64_t{kKeyWork} * shop_.size());
  visits_ += keys.work() * kVisitsPerBound;
  return plan.empty() ? random_start() : plan.schedule();
}

// Dispatches whole jobs in about the order that they have in the best schedule.
Schedule PathRelinking::random_start() {
  std::vector<double> place;
  for (const Job& job : shop_.jobs) {
    const double known = started_ ? best_.schedule.start[job.first] + best_.schedule.start[job.last()] : 0;
    place.push_back(known + kJobNoise * static_cast<double>(best_.makespan) * random_.fraction());
  }
  Recipe recipe;
  for (const Operation& op : shop_.ops) recipe.keys.push_back(place[op.job]);
  const double share = random_.fraction();
  recipe.charges = {.setup = kMostAversion * share * share, .wait = kMostAversion, .slowness = 3};
  Builder builder(shop_, stop_);
  return builder.build(recipe) == Rank() ? best_.schedule : builder.schedule();
}

bool PathRelinking::alike(const Schedule& a, const Schedule& b) const {
  double excess = 0;
  for (int op = 0; op < shop_.size(); ++op)
    excess += std::abs(a.start[op] - b.start[op]) + (a.choice[op] != b.choice[op]) * shop_.duration(op) -
              kAlikeShare * shop_.duration(op);
  return excess <= 0;
}

}  // namespace shopsat
