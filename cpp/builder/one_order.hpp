// Books the jobs of a permutation flow shop: whole, one behind the other, and each after its parts.
#pragma once

#include "builder/bookings.hpp"

namespace shopsat {

class OneOrder {
 public:
  OneOrder(const Shop& shop, Bookings& bookings) : shop_(shop), bookings_(bookings) {}

  // By the keys of their first operations. A job that would make one of the next of `urgent` late lets that go first.
  // Those are operations, with all that precede them.
  void run(const Recipe& recipe, std::span<const int> urgent);
  // At operations, so far.
  int64_t looks() const { return looks_; }

 private:
  std::vector<int> jobs_by_key(const Recipe& recipe);
  const Job& best_after(const Job* last, std::span<const int> jobs, const Charges& charges);
  bool book(const Job& job);
  bool are_in_time(std::span<const int> urgent);

  const Shop& shop_;
  Bookings& bookings_;
  std::vector<double> keys_;  // by job
  std::vector<const Job*> tried_;
  int64_t looks_ = 0;
};

}  // namespace shopsat
