#include "formulation/rules/machine_gaps.hpp"

#include <algorithm>
#include <unordered_map>

namespace shopsat {

MachineGaps::MachineGaps(const Shop& shop, const std::vector<int>& choices, const Stop& stop, Counting counting) {
  std::unordered_map<int, int> kind_of_family;
  std::vector<int> shortest;  // by kind: its shortest choice
  for (int choice : choices) {
    const int kind = kind_of_family.try_emplace(shop.choices[choice].family, count(shortest)).first->second;
    if (kind == count(shortest)) shortest.push_back(choice);
    if (shop.choices[choice].duration < shop.choices[shortest[kind]].duration) shortest[kind] = choice;
    kind_.push_back(kind);
  }
  kinds_ = count(shortest);
  for (int before = 0; before <= kinds_; ++before) {
    for (int after : shortest) idle_.push_back(shop.setup(before == kinds_ ? kNone : shortest[before], after));
  }
  const SetupTable* table = choices.empty() ? nullptr : shop.resources[shop.choices[choices[0]].machine].setups.get();
  if (table == nullptr) return;
  for (int via = 0; via < kinds_; ++via) {
    poll(stop);
    for (int before = 0; before <= kinds_; ++before) {
      const Time passed =
          idle_[before * kinds_ + via] + (counting == kWithWork ? shop.choices[shortest[via]].duration : 0);
      if (passed >= table->longest()) continue;
      for (int after = 0; after < kinds_; ++after) {
        Time& direct = idle_[before * kinds_ + after];
        direct = std::min(direct, passed + idle_[via * kinds_ + after]);
      }
    }
  }
  for (int before = kNone; before < count(choices) && pairwise_; ++before) {
    for (int after = 0; after < count(choices); ++after) {
      pairwise_ &= before == after ||
                   idle(before, after) == shop.setup(before == kNone ? kNone : choices[before], choices[after]);
    }
  }
}

std::vector<MachineGaps> gaps_by_machine(const Shop& shop, const Stop& stop) {
  std::vector<MachineGaps> gaps;
  for (const std::vector<int>& choices : shop.machines) gaps.emplace_back(shop, choices, stop);
  return gaps;
}

}  // namespace shopsat
