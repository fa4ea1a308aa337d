#include "formulation/identical_machines.hpp"

#include "model/twins.hpp"

namespace shopsat {
namespace {

constexpr int kMostOrdered = 40;  // operations; once each machine has had one, the clauses say nothing more

// Renames the machines in the order of their first use.
void orient(const Shop& shop, const TwinTable& table, Schedule& schedule) {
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
  constexpr Features kSupported{job_shop,
                                open_shop,
                                any_job_cost,
                                setup_time,
                                earliness,
                                lead_time,
                                sums,
                                ranks,
                                any_resource_with_calendar,
                                any_arc,
                                any_window,
                                step,
                                skills,
                                absences,
                                partial_absences,
                                operation_releases,
                                overlap,
                                blocking};
  if (!model.shop.has(choices) || !model.shop.within(kSupported)) return;
  for (const TwinTable& table : identical_machines(model.shop)) {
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
