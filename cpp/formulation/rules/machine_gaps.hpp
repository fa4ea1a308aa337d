// The idle time that a machine needs between two of its operations, whether or not others run between them.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

// It is the shortest way from one family to the other, through setups and operations. Where that is always the
// direct setup, one inequality per pair is exact. Where it is not, consecutive operations owe more.
class MachineGaps {
 public:
  enum Counting { kWithWork, kSetupsAlone };  // what a detour costs

  MachineGaps(const Shop& shop, const std::vector<int>& choices, const Stop& stop, Counting counting = kWithWork);

  // Arguments are places in `choices`. `before` may be kNone, for the idle time since time 0.
  Time idle(int before, int after) const {
    return idle_[(before == kNone ? kinds_ : kind_[before]) * kinds_ + kind_[after]];
  }
  bool pairwise() const { return pairwise_; }

 private:
  std::vector<int> kind_;  // by place: the family, numbered within this machine
  int kinds_ = 0;
  std::vector<Time> idle_;  // a row for each kind, and one for the start
  bool pairwise_ = true;
};

std::vector<MachineGaps> gaps_by_machine(const Shop& shop, const Stop& stop);

}  // namespace shopsat
