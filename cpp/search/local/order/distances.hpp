// The least time from the start of one job to that of the next, in the shops of model/tour_costs.hpp. The depot stands
// for the empty shop: before the first job, and after the last.
#pragma once

#include "model/tour_costs.hpp"
#include "search/local/order/job_times.hpp"

namespace shopsat::order {

class Distances {
 public:
  Distances(const Shop& shop, const Stop& stop) : shop_(shop), depot_(count(shop.jobs)) {
    for (int from = 0; from <= depot_ && depot_ <= kMostStored; ++from) {
      poll(stop);
      for (int to = 0; to <= depot_; ++to) stored_.push_back(work_out(from, to));
    }
  }

  int depot() const { return depot_; }
  Time operator()(int from, int to) const {
    return depot_ <= kMostStored ? stored_[from * (depot_ + 1) + to] : work_out(from, to);
  }
  // Of one look-up. A large table is not in the cache.
  int effort() const { return depot_ <= kMostStored ? 1 + depot_ / 700 : 3 + 2 * shop_.jobs[0].end; }

 private:
  static constexpr int kMostStored = 2000;  // jobs; their table takes 16 MB

  [[gnu::noinline]] Time work_out(int from, int to) const {
    if (to == depot_) return from == depot_ ? 0 : length_of(shop_, shop_.jobs[from]);
    return start_distance(shop_, from == depot_ ? kNone : from, to);
  }

  const Shop& shop_;
  int depot_;
  Times stored_;
};

}  // namespace shopsat::order
