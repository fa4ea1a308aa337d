#include "bounds/subtours.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "bounds/assignment.hpp"

namespace shopsat {
namespace {

constexpr int64_t kMostCells = 100'000'000;  // visited, over all steps
constexpr int kStepsBeforeShortening = 25;   // steps without a better bound, before they are made shorter
constexpr double kShortening = 0.7;
constexpr double kLeastAim = kTourScale / 50.0;
constexpr double kMomentum = 0.6;

// The shortest arborescence from the depot, and the cheapest arc back to it. Groups are the cities, and then each
// cycle of groups that was contracted.
class Arborescence {
 public:
  explicit Arborescence(const TourCosts& costs)
      : costs_(costs), size_(costs.size), arcs_(2 * static_cast<size_t>(size_) * size_) {}

  // Leaving a city costs its charge less. Returns a bound on every tour.
  Sum solve(const std::vector<Sum>& charges) {
    groups_.assign(size_, {});
    top_.resize(size_);
    std::iota(top_.begin(), top_.end(), 0);
    for (int to = 0; to < size_; ++to) {
      for (int from = 0; from < size_; ++from) into(to)[from] = {costs_(from, to) - charges[from], to};
    }
    choose_arc(costs_.depot());
    for (int city = 0; city < costs_.depot(); ++city) grow_from(city);
    Sum bound = std::accumulate(charges.begin(), charges.end(), Sum{0});
    for (const Group& group : groups_) bound += group.price;
    return bound;
  }

  // The arc into a group takes the place of those into the smaller groups that hold its head.
  std::vector<int> departures() {
    std::vector<int> counts(size_);
    for (int index = count(groups_) - 1; index >= 0; --index) {
      if (groups_[index].replaced) continue;
      ++counts[groups_[index].from];
      for (int inner = into(index)[groups_[index].from].to; inner != index; inner = groups_[inner].parent)
        groups_[inner].replaced = true;
    }
    return counts;
  }

  std::vector<Cut> cuts() const {
    std::vector<Cut> found;
    for (const Group& group : groups_) found.push_back({group.price, {}});
    for (int city = 0; city < size_; ++city) {
      for (int index = city; index != kNone; index = groups_[index].parent) found[index].cities.push_back(city);
    }
    std::erase_if(found, [](const Cut& cut) { return cut.price == 0 || cut.cities.size() < 2; });
    return found;
  }

 private:
  struct Arc {
    Sum cost;
    int to;
  };

  struct Group {
    Sum price = 0;
    int from = kNone;  // the tail of its arc, once that is chosen
    int parent = kNone;
    bool replaced = false;
  };

  // By tail: the cheapest arc into the group.
  Arc* into(int group) { return &arcs_[static_cast<size_t>(group) * size_]; }

  void choose_arc(int index) {
    Group& group = groups_[index];
    group.price = std::numeric_limits<Sum>::max();
    for (int from = 0; from < size_; ++from) {
      if (into(index)[from].cost < group.price && top_[from] != index) group = {into(index)[from].cost, from};
    }
  }

  // Goes back along the cheapest arcs until it meets what is joined to the depot already.
  void grow_from(int city) {
    path_.clear();
    for (int group = top_[city]; groups_[group].from == kNone;) {
      choose_arc(group);
      path_.push_back(group);
      group = top_[groups_[group].from];
      if (const auto cycle = std::ranges::find(path_, group); cycle != path_.end()) {
        group = contract({cycle, path_.end()});
        path_.erase(cycle, path_.end());
      }
    }
  }

  int contract(std::span<const int> cycle) {
    const int whole = count(groups_);
    groups_.emplace_back();
    std::fill_n(into(whole), size_, Arc{std::numeric_limits<Sum>::max(), kNone});
    for (int part : cycle) {
      groups_[part].parent = whole;
      for (int from = 0; from < size_; ++from) {
        const Arc arc{into(part)[from].cost - groups_[part].price, into(part)[from].to};
        if (arc.cost < into(whole)[from].cost) into(whole)[from] = arc;
      }
    }
    for (int& group : top_) group = groups_[group].parent == whole ? whole : group;
    return whole;
  }

  const TourCosts& costs_;
  int size_;
  std::vector<Arc> arcs_;
  std::vector<Group> groups_;
  std::vector<int> top_;  // by city: its largest group
  std::vector<int> path_;
};

// How much dearer than the assignment a tour may be: a city's second choice, on average.
double first_aim(const TourCosts& costs, const Matching& matching) {
  double total = 0;
  for (int from = 0; from < costs.size; ++from) {
    Sum least = Matching::kForbidden;
    for (int to = 0; to < costs.size; ++to) {
      if (const Sum reduced = costs(from, to) - matching.out[from] - matching.in[to]; reduced > 0)
        least = std::min(least, reduced);
    }
    if (least < Matching::kForbidden / 2) total += static_cast<double>(least);
  }
  return std::max(2 * total / costs.size, 2.0 * kTourScale);
}

}  // namespace

// The charges begin as the assignment's potentials, so the bound is never below that one.
std::vector<Cut> price_subtours(const TourCosts& costs, const Stop& stop) {
  Matching matching(costs.size);
  matching.solve(costs);
  std::vector<Sum> charges = matching.out;
  std::vector<double> exact(charges.begin(), charges.end());
  std::vector<double> direction(costs.size);
  std::vector<Cut> cuts;
  Arborescence tree(costs);
  Sum best = std::numeric_limits<Sum>::min();
  double aim = first_aim(costs, matching);
  for (int64_t cells = 0, idle = 0; cells < kMostCells && aim > kLeastAim; cells += 3 * costs.size * costs.size) {
    poll(stop);
    const Sum bound = tree.solve(charges);
    if (bound > best) std::tie(best, cuts, idle) = std::tuple(bound, tree.cuts(), 0);
    if (++idle % kStepsBeforeShortening == 0) aim *= kShortening;
    const std::vector<int> departures = tree.departures();
    if (std::ranges::count(departures, 1) == costs.size) break;
    double norm = 0;
    for (int city = 0; city < costs.size; ++city) {
      direction[city] = kMomentum * direction[city] + 1 - departures[city];
      norm += direction[city] * direction[city];
    }
    for (int city = 0; city < costs.size; ++city)
      charges[city] = std::llround(exact[city] += aim * direction[city] / std::max(norm, 1.0));
  }
  return cuts;
}

}  // namespace shopsat
