// Shops whose makespan is the length of a tour: each job takes all machines in one order, without waiting
// (Wismer 1972). One machine with setups is such a shop. The cities are the jobs, and one more for the empty shop.
#pragma once

#include <algorithm>

#include "model/shop.hpp"

namespace shopsat {

// A square matrix.
class TourCosts {
 public:
  explicit TourCosts(int cities) : size(cities), costs_(static_cast<size_t>(cities) * cities) {}

  Sum& operator()(int from, int to) { return costs_[static_cast<size_t>(from) * size + to]; }
  Sum operator()(int from, int to) const { return costs_[static_cast<size_t>(from) * size + to]; }
  int depot() const { return size - 1; }

  int size;

 private:
  std::vector<Sum> costs_;
};

// Whether the jobs' routes and lags are those of such a shop.
inline bool flows_without_waiting(const Shop& shop) {
  const int steps = shop.jobs[0].end;
  if (count(shop.choices) != steps * count(shop.jobs) || count(shop.machines) != steps) return false;
  if (steps > 1 && shop.has(Feature::open_shop)) return false;
  for (int op = 0; op < shop.size(); ++op) {
    if (shop.ops[op].job != op / steps || shop.ops[op].machine != op % steps || shop.duration(op) == 0) return false;
  }
  return shop.all_lags_fixed() && std::ranges::all_of(shop.arcs, [](const OperationArc& arc) { return arc.lag == 0; });
}

// In such a shop: the least time from the start of one job to that of the next. `before` is kNone for time 0.
inline Time start_distance(const Shop& shop, int before, int after) {
  Time distance = 0;
  Time lead = 0;  // from when `after` would reach the machine to when `before` leaves it
  for (int step = 0, steps = shop.jobs[0].end; step < steps; ++step) {
    const int earlier = before == kNone ? kNone : before * steps + step;
    if (earlier != kNone) lead += shop.duration(earlier);
    distance = std::max(distance, lead + shop.setup(earlier, after * steps + step));
    lead -= shop.duration(after * steps + step);
  }
  return distance;
}

}  // namespace shopsat
