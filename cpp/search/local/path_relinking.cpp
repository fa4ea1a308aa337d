#include "search/local/path_relinking.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "bounds/relaxations.hpp"
#include "heuristics/dispatch.hpp"

namespace shopsat {

namespace {
constexpr int kPopulation = 8;        // small, so that it converges within seconds
constexpr int kWaypoints = 3;         // on each path, tried with a short search before the best gets a long one
constexpr int kShortPatience = 500;   // moves
constexpr int kPatienceDivisor = 10;  // a long search waits for the square of the operations, divided by this
constexpr double kJobNoise = 0.3;     // of the makespan
constexpr int kMostRejections = 40;   // then all members but the best are replaced
constexpr double kAlikeShare = 0.2;   // of the mean duration, by which starts differ on average
constexpr std::array kTolls{0.0, 1.0, 4.0, 0.3};
constexpr double kNewToll = 0.25;    // the share of searches that take one at random
constexpr int kBudgetUnit = 1000;    // visits
constexpr int kVisitsPerStart = 20;  // for each operation
constexpr int kVisitsPerBound = 60;  // take about as long as the kernel needs to pass on one bound
}  // namespace

PathRelinking::PathRelinking(const Shop& shop, Sum /*limit*/, uint64_t seed, const Stop& stop)
    : shop_(shop.checked(kSupported)),
      stop_(stop),
      random_(seed),
      tabu_(shop, random_.next()),
      lower_bound_(shopsat::lower_bound(shop)) {}

void PathRelinking::guide(const Schedule& schedule) {
  if (shop_.value(schedule) >= best_.makespan) return;
  best_ = {schedule, shop_.value(schedule), tabu_.toll()};
  if (started_ && !on_path_) admit(result());
  on_path_ = false;
  started_ = true;
  tabu_.start(schedule, long_patience());
}

Answer PathRelinking::probe(Sum limit, int64_t budget) {
  if (!started_) guide(random_start());
  const int64_t last_visit = visits_ + budget * kBudgetUnit;
  while (visits_ < last_visit && tabu_.best_makespan() > lower_bound_ && !stop_.requested()) {
    if (tabu_.stalled()) {
      next_start();
      visits_ += kVisitsPerStart * shop_.size();
    }
    visits_ += tabu_.step();
  }
  result();
  return best_.makespan <= limit ? Answer::found : Answer::undecided;
}

int64_t PathRelinking::long_patience() const {
  return kShortPatience + int64_t{shop_.size()} * shop_.size() / kPatienceDivisor;
}

int64_t PathRelinking::work() const { return visits_ / kVisitsPerBound; }

// The current tabu search's best.
PathRelinking::Member PathRelinking::result() {
  Member member{tabu_.best(), shop_.value(tabu_.best()), tabu_.toll()};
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

// Dispatches whole jobs in about the order that they have in the best schedule. Tabu search is slow to change that.
Schedule PathRelinking::random_start() {
  std::vector<double> place;
  for (const Job& job : shop_.jobs) {
    const double known = started_ ? best_.schedule.start[job.first] + best_.schedule.start[job.last()] : 0;
    place.push_back(known + kJobNoise * static_cast<double>(best_.makespan) * random_.fraction());
  }
  std::vector<int> priority(shop_.size());
  std::iota(priority.begin(), priority.end(), 0);
  std::ranges::sort(priority, {}, [&](int op) { return std::pair(place[shop_.ops[op].job], op); });
  return dispatch(shop_, priority);
}

bool PathRelinking::alike(const Schedule& a, const Schedule& b) const {
  double excess = 0;
  for (int op = 0; op < shop_.size(); ++op)
    excess += std::abs(a.start[op] - b.start[op]) + (a.choice[op] != b.choice[op]) * shop_.duration(op) -
              kAlikeShare * shop_.duration(op);
  return excess <= 0;
}

}  // namespace shopsat
