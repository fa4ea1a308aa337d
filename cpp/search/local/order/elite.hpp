// The best orders of past rounds. Two good orders differ in where they put whole runs of jobs, which a series of small
// shakes seldom changes. So a new round begins from a cross of two, as in a memetic search.
#pragma once

#include <algorithm>

#include "search/local/order/sequence.hpp"

namespace shopsat::order {

class Elite {
 public:
  bool is_full() const { return count(orders_) == kSize; }

  // An order that costs the same as a member is taken for a copy.
  // After many orders that add nothing, all are forgotten.
  void add(const Order& order) {
    const bool is_new = std::ranges::count(orders_, order.cost, &Order::cost) == 0;
    if (!is_full()) return orders_.push_back(order);
    Order& worst = *std::ranges::max_element(orders_, {}, &Order::cost);
    if (is_new && order.cost < worst.cost) {
      worst = order;
      refused_ = 0;
    } else if (++refused_ == kMostRefused) {
      orders_.clear();
      refused_ = 0;
    }
  }

  // Linear order crossover (Falkenauer and Bouffouix 1991): a stretch of one stays, and the rest follow the other.
  std::vector<int> cross(Random& random) const {
    const int one = random.below(count(orders_)),
              other = (one + random.between(1, count(orders_) - 1)) % count(orders_);
    const std::vector<int>& donor = orders_[one].jobs;
    const int size = random.between(count(donor) / 4, count(donor) * 3 / 4);
    const int first = random.between(0, count(donor) - size);
    std::vector<bool> stays(donor.size());
    for (int place = first; place < first + size; ++place) stays[donor[place]] = true;
    std::vector<int> child = orders_[other].jobs;
    std::erase_if(child, [&](int job) { return stays[job]; });
    child.insert(child.begin() + first, donor.begin() + first, donor.begin() + first + size);
    return child;
  }

 private:
  static constexpr int kSize = 6;  // ten seconds have only some dozens of rounds
  static constexpr int kMostRefused = 20;

  std::vector<Order> orders_;
  int refused_ = 0;  // in a row
};

}  // namespace shopsat::order
