#include "formulation/identical_machines.hpp"

#include <map>
#include <numeric>

namespace shopsat {
namespace {

constexpr int kMostOrdered = 40;  // operations; once each machine has had one, the clauses say nothing more

// A row for each operation, and in it the choice for each machine.
using Table = std::vector<std::vector<int>>;

// The longest operations come first, since where they go matters most.
std::vector<Table> identical_machines(const Shop& shop) {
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
  std::map<Likeness, Table> tables;
  for (int machine = 0; machine < count(choices); ++machine) {
    Table& table = tables[likeness[machine]];
    table.resize(choices[machine].size());
    for (int row = 0; row < count(table); ++row) table[row].push_back(choices[machine][row]);
  }
  std::vector<Table> found;
  for (auto& [alike, table] : tables) {
    if (table.empty() || table[0].size() < 2) continue;
    std::ranges::stable_sort(table, std::greater(),
                             [&](const std::vector<int>& row) { return shop.choices[row[0]].duration; });
    found.push_back(std::move(table));
  }
  return found;
}

// Renames the machines in the order of their first use.
void orient(const Shop& shop, const Table& table, Schedule& schedule) {
  std::vector<int> renamed(table[0].size(), kNone);
  int used = 0;
  for (const std::vector<int>& row : table) {
    int& choice = schedule.choice[shop.choices[row[0]].op];
    const auto column = std::ranges::find(row, choice) - row.begin();
    if (column == count(row)) continue;
    if (renamed[column] == kNone) renamed[column] = used++;
    choice = row[renamed[column]];
  }
}

}  // namespace

// Value precedence (Law and Lee 2004): an operation takes a machine only if an earlier one took the machine before it.
void break_identical_machines(Formulation& model) {
  using enum Feature;
  constexpr Features kSupported{job_shop,   open_shop, any_regular_term, any_resource_with_calendar, any_arc,
                                any_window, step};
  if (!model.shop.has(choices) || !model.shop.within(kSupported)) return;
  for (const Table& table : identical_machines(model.shop)) {
    for (int column = 1; column < count(table[0]); ++column) {
      const auto machine = [&](int place) { return ' ' + std::to_string(model.shop.choices[table[0][place]].machine); };
      const Ground ground = model.kernel.grounds.add("twins" + machine(column - 1) + machine(column));
      std::vector<Literal> clause{kFalse};
      for (const std::vector<int>& row : table | std::views::take(kMostOrdered)) {
        clause[0] = ~model.alternatives[row[column]].present;
        model.kernel.add_clause(clause, {}, ground);
        clause.push_back(model.alternatives[row[column - 1]].present);
      }
    }
    model.orientations.push_back(std::bind_front(orient, std::cref(model.shop), table));
  }
}

}  // namespace shopsat
