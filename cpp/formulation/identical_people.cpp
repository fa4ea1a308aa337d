#include "formulation/identical_people.hpp"

#include <map>

#include "formulation/rules/rules.hpp"

namespace shopsat {
namespace {

constexpr int kMostOrderedCrews = 40;  // once each person has been in one, the clauses say nothing more

std::vector<std::vector<int>> identical_people(const Shop& shop) {
  std::vector<std::vector<int>> needs(shop.resources.size());  // by person, each as its first entry
  for (int op = 0; op < shop.size(); ++op) {
    for (const Need& need : shop.needs(op)) {
      for (int place = 0; place < need.people; ++place)
        needs[shop.option(need.option(0, place))].push_back(need.first_entry);
    }
  }
  std::vector<std::vector<int>> groups;
  std::map<std::pair<const Calendar*, std::vector<int>>, int> numbers;
  for (int person = shop.first_pool(); person < count(needs); ++person) {
    const Resource& own = shop.resources[person];
    if (needs[person].empty() || own.away || std::ranges::any_of(own.uses, &Use::certain)) continue;
    const int group = numbers.try_emplace({own.calendar.get(), needs[person]}, count(groups)).first->second;
    groups.resize(numbers.size());
    groups[group].push_back(person);
  }
  std::erase_if(groups, [](const std::vector<int>& group) { return group.size() < 2; });
  return groups;
}

// Renames the people in the order of the first of `ops` that each is in.
void rename_people(const Shop& shop, const std::vector<int>& group, const std::vector<int>& ops, Schedule& schedule) {
  std::vector<int> by_first_use = group;
  std::ranges::stable_sort(by_first_use, {}, [&](int person) {
    return std::ranges::find_if(ops, [&](int op) { return is_in_crew(shop, schedule, op, person); }) - ops.begin();
  });
  for (const Use& use : shop.resources[group[0]].uses) {
    for (const Requirement& seat : shop.beyond_machine(use.op)) {
      const auto place = std::ranges::find(by_first_use, shop.met_by(schedule, seat)) - by_first_use.begin();
      if (place == count(group)) continue;
      int& option = schedule.choice[seat.entry] = seat.first_option;
      while (shop.option(option) != group[place]) ++option;
    }
  }
}

}  // namespace

// Value precedence for sets (Law and Lee 2004): a crew has a person only if it or an earlier one has the one before.
void break_identical_people(Formulation& model) {
  const Shop& shop = model.shop;
  for (const std::vector<int>& group : identical_people(shop)) {
    std::vector<int> ops;
    for (const Use& use : shop.resources[group[0]].uses) ops.push_back(use.op);
    std::ranges::stable_sort(ops, {}, [&](int op) { return model.kernel.trail.low(model.start[op]); });
    ops.resize(std::min(count(ops), kMostOrderedCrews));
    for (int place = 1; place < count(group); ++place) {
      std::vector<Literal> clause{kFalse};
      for (int op : ops) {
        clause[0] = ~model.holds(op, group[place]);
        clause.push_back(model.holds(op, group[place - 1]));
        model.kernel.add_clause(clause);
      }
    }
    model.orientations.push_back(std::bind_front(rename_people, std::cref(shop), group, ops));
  }
}

}  // namespace shopsat
