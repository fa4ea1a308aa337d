#include "formulation/machine_gaps.hpp"

#include <algorithm>
#include <unordered_map>

namespace shopsat {

MachineGaps::MachineGaps(const Shop& shop, const std::vector<int>& ops, const Stop& stop) {
  std::unordered_map<int, int> kind_of_family;
  std::vector<int> shortest;  // by kind: its shortest operation
  for (int op : ops) {
    const int kind = kind_of_family.try_emplace(shop.ops[op].family, count(shortest)).first->second;
    if (kind == count(shortest)) shortest.push_back(op);
    if (shop.duration(op) < shop.duration(shortest[kind])) shortest[kind] = op;
    kind_.push_back(kind);
  }
  kinds_ = count(shortest);
  for (int before = 0; before <= kinds_; ++before) {
    for (int after : shortest) idle_.push_back(shop.setup(before == kinds_ ? kNone : shortest[before], after));
  }
  if (shop.setups.empty()) return;
  for (int via = 0; via < kinds_; ++via) {
    poll(stop);
    for (int before = 0; before <= kinds_; ++before) {
      const Time passed = idle_[before * kinds_ + via] + shop.duration(shortest[via]);
      if (passed >= shop.setups.longest()) continue;
      for (int after = 0; after < kinds_; ++after) {
        Time& direct = idle_[before * kinds_ + after];
        direct = std::min(direct, passed + idle_[via * kinds_ + after]);
      }
    }
  }
  for (int before = kNone; before < count(ops) && pairwise_; ++before) {
    for (int after = 0; after < count(ops); ++after) {
      pairwise_ &=
          before == after || idle(before, after) == shop.setup(before == kNone ? kNone : ops[before], ops[after]);
    }
  }
}

}  // namespace shopsat
