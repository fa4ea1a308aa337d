#include "model/twins.hpp"

#include <algorithm>
#include <map>

namespace shopsat {

// The longest operations come first, since where they go matters most.
std::vector<TwinTable> identical_machines(const Shop& shop) {
  using Likeness = std::vector<std::pair<int, int>>;  // each operation and its duration; last, whose rules it shares
  std::vector<Likeness> likeness(shop.machines.size());
  std::vector<std::vector<int>> choices(shop.machines.size());
  for (int index = 0; index < count(shop.choices); ++index) {
    const Choice& choice = shop.choices[index];
    likeness[choice.machine].emplace_back(choice.op, choice.duration);
    choices[choice.machine].push_back(index);
  }
  std::map<std::pair<const Calendar*, const SetupTable*>, int> first_with;
  for (int machine = 0; machine < count(likeness); ++machine) {
    const Resource& own = shop.resources[machine];
    const int first = first_with.try_emplace({own.calendar.get(), own.setups.get()}, machine).first->second;
    likeness[machine].emplace_back(kNone, first);
  }
  std::map<Likeness, TwinTable> tables;
  for (int machine = 0; machine < count(choices); ++machine) {
    TwinTable& table = tables[likeness[machine]];
    table.resize(choices[machine].size());
    for (int row = 0; row < count(table); ++row) table[row].push_back(choices[machine][row]);
  }
  std::vector<TwinTable> found;
  for (auto& [alike, table] : tables) {
    if (table.empty() || table[0].size() < 2) continue;
    std::ranges::stable_sort(table, std::greater(),
                             [&](const std::vector<int>& row) { return shop.choices[row[0]].duration; });
    found.push_back(std::move(table));
  }
  return found;
}

}  // namespace shopsat
