// Fills the open seats of one operation with people who all differ. It is a matching, by augmenting paths.
//
// The sets of people that can be seated together form a matroid. So if they are offered in order of preference, the
// crew is the best that there is.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

class Crews {
 public:
  explicit Crews(const Shop& shop);

  // Turns to an operation. Its candidates are numbered from 0.
  void begin(int op);
  int candidates() const { return count(people_); }
  int person(int candidate) const { return people_[candidate]; }  // a resource
  // The candidate of an option of one of its seats.
  int candidate(int option) const { return numbers_[shop_.option(option)]; }

  // Takes candidates in that order until every seat is filled. Returns whether they sufficed.
  bool fill(std::span<const int> offered);
  // Then, for each seat in the order of its entries.
  std::span<const int> options() const { return options_; }

  // The least time by which each need has enough candidates of its own, given a time for each of those.
  Time enough_by(std::span<const Time> times);
  int64_t visits() const { return visits_; }

 private:
  int& place(int candidate, int need) { return places_[candidate * count(needs_) + need]; }
  bool find_seat(int candidate);

  const Shop& shop_;
  std::span<const Need> needs_;
  std::vector<int> people_;
  std::vector<int> numbers_;  // by resource: its candidate, or kNone
  std::vector<int> places_;   // by candidate and need: among the need's people, or kNone
  std::vector<int> seated_;   // by seat: a candidate
  std::vector<int> filled_;   // by need: how many seats
  std::vector<int> seen_;     // by need: the latest search that came to it
  int search_ = 0;
  std::vector<int> options_;
  Times own_times_;
  int64_t visits_ = 0;
};

}  // namespace shopsat
