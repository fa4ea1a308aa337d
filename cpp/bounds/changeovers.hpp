// The least time that a machine spends on setups, to run a set of its work.
//
// It must pass through every family in the set. With few families, the shortest such path is tabled for all subsets by
// Held and Karp's recursion, as Brucker and Thiele (1996) proposed. With more, each family but one is entered at its
// cheapest.
#pragma once

#include <algorithm>

#include "model/shop.hpp"

namespace shopsat {

class Changeovers {
 public:
  struct Set {
    uint64_t kinds = 0;
    Sum entries = 0;
    Time dearest = 0;
  };

  // Arguments below are places in `choices`, which must be of one machine.
  Changeovers(const Shop& shop, const std::vector<int>& choices);

  // Whether it knows the shortest paths.
  bool tabled() const { return !totals_.empty(); }
  // No one family adds more.
  Time longest() const { return longest_; }
  // No set takes more.
  Time most() const { return most_; }

  // Past 64 families some share a bit, and only the first of those counts.
  Set with(Set set, int place) const {
    const uint64_t bit = uint64_t{1} << kind_[place] % 64;
    if (tabled() || (set.kinds & bit) != 0) return {set.kinds | bit, set.entries, set.dearest};
    return {set.kinds | bit, set.entries + entry_[kind_[place]], std::max(set.dearest, entry_[kind_[place]])};
  }
  Time total(const Set& set) const {
    return tabled() ? totals_[set.kinds] : static_cast<Time>(set.entries - set.dearest);
  }

  // The least makespan of the machine's work at `places`, with these heads and tails by operation.
  Sum bound(std::vector<int> places, const Times& head, const Times& tail) const;

 private:
  void fill_tables(Times setups);

  const Shop& shop_;
  const std::vector<int>& choices_;
  std::vector<int> kind_;  // by place: the family, numbered within this machine
  int kinds_ = 0;
  Time longest_ = 0;
  Time most_ = 0;
  Times entry_;    // by kind: its cheapest setup from another
  Times opening_;  // by kind: the least setups since time 0
  Times paths_;    // by set of kinds, and by the kind that comes first
  Times totals_;   // by set of kinds
};

// That bound, for the work that has no other machine, and shares no batch.
Sum changeover_bound(const Shop& shop, int machine, const Times& head, const Times& tail);

}  // namespace shopsat
