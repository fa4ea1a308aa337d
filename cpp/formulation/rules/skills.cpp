// An operation holds a crew that meets its needs of skills. Each person who may be in it has a Boolean.
// people.cpp keeps each person to one operation at a time.
#include <map>

#include "formulation/rules/rules.hpp"
#include "propagators/staffing.hpp"

namespace shopsat {
namespace {

int person_of(const Shop& shop, const Need& need, int place) { return shop.option(need.option(0, place)); }

// Writes the people who are seated into the entries of a schedule.
void write_crew(const Formulation& model, int op, Staffing& staffing, Schedule& schedule) {
  const Shop& shop = model.shop;
  if (shop.chosen(schedule, op).duration == 0) return;
  auto seated = staffing.crew().begin();
  for (const Need& need : shop.needs(op)) {
    for (int seat = 0; seat < need.seats; ++seat) {
      int place = 0;
      while (person_of(shop, need, place) != model.crew_of(op)[(*seated)[seat]].person) ++place;
      schedule.choice[need.first_entry + seat] = need.option(seat, place);
    }
    ++seated;
  }
}

// One that takes no time holds nobody.
void add_crew(Formulation& model, int op) {
  const Shop& shop = model.shop;
  const std::vector<Literal> instant = instant_choices(model, op);
  std::map<int, int> places;  // by person: among the Booleans
  std::vector<Literal> holds;
  std::vector<Staffing::Need> needs;
  for (const Need& need : shop.needs(op)) {
    needs.push_back({need.seats, {}});
    for (int place = 0; place < need.people; ++place) {
      const int person = person_of(shop, need, place);
      const auto [known, is_new] = places.try_emplace(person, count(holds));
      needs.back().people.push_back(known->second);
      if (!is_new) continue;
      holds.push_back(model.add_boolean("holds", {op, shop.resources[person].number}));
      model.crews.push_back({holds.back(), op, person});
      for (Literal choice : instant) model.kernel.add_clause({~choice, ~holds.back()});
    }
  }
  const Ground ground = model.kernel.grounds.add("staff " + std::to_string(op));
  auto& staffing = model.kernel.add_propagator<Staffing>(holds, needs, instant, ground);
  model.readings.push_back(std::bind_front(write_crew, std::cref(model), op, std::ref(staffing)));
}

}  // namespace

bool is_in_crew(const Shop& shop, const Schedule& schedule, int op, int person) {
  return shop.chosen(schedule, op).duration > 0 &&
         std::ranges::any_of(shop.beyond_machine(op),
                             [&](const Requirement& required) { return shop.met_by(schedule, required) == person; });
}

void add_skills(Formulation& model) {
  for (int op = 0; op < model.shop.size(); ++op) {
    poll(model.stop);
    if (!model.shop.needs(op).empty()) add_crew(model, op);
  }
  model.meanings.push_back([&model](const Schedule& schedule, Valuation& values) {
    for (const auto& [holds, op, person] : model.crews) values.set(holds, is_in_crew(model.shop, schedule, op, person));
  });
}

}  // namespace shopsat
