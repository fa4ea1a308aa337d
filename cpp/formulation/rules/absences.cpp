// An operation keeps to the absences of all that it holds, as it does to its machine's breaks.
//
// The points of overlap count the same working time. So they are kept here too, even where only the machine has breaks.
#include "bounds/paths.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/progress.hpp"

namespace shopsat {
namespace {

bool holds_calendar(const Shop& shop, int op) {
  if (!shop.has(Feature::absences)) return false;
  return std::ranges::any_of(shop.beyond_machine(op), [&](const Requirement& required) {
    return std::ranges::any_of(std::views::iota(required.first_option, required.end_option),
                               [&](int option) { return shop.resources[shop.option(option)].calendar != nullptr; });
  });
}

std::vector<Progress::Milestone> inner_milestones(const Formulation& model, int choice) {
  const Shop& shop = model.shop;
  const int op = shop.choices[choice].op;
  std::vector<Progress::Milestone> found;
  for (const OperationArc& arc : shop.out_of(op)) {
    if (arc.from.mark == Point::kSent)
      found.push_back({model.at(arc.from) + -1, shop.work_until(choice, arc.from.mark) - 1});
  }
  for (const OperationArc& arc : shop.into(op)) {
    if (arc.to.mark == Point::kLastShare) found.push_back({model.at(arc.to), shop.work_until(choice, arc.to.mark)});
  }
  return found;
}

void add_progress(Formulation& model, int op) {
  const Shop& shop = model.shop;
  bool is_needed = holds_calendar(shop, op);
  std::vector<Progress::Way> ways;
  for (int index : shop.choices_of(op)) {
    const Choice& choice = shop.choices[index];
    if (choice.duration == 0) continue;
    ways.push_back({model.task_of(index).present, sure_calendar(shop, choice), choice.duration, choice.pauses});
    if (choice.pauses) ways.back().milestones = inner_milestones(model, index);
    is_needed |= !ways.back().milestones.empty();
  }
  if (!is_needed) return;
  if (rests_for_crew(shop, op)) add_arc(model, {start_of(op), end_of(op), shop.duration(op)});
  std::vector<Progress::Helper> helpers;
  for (const CrewPlace& place : model.crew_of(op)) {
    if (const Calendar* own = shop.resources[place.person].calendar.get()) helpers.push_back({place.holds, own});
  }
  model.kernel.add_propagator<Progress>(model.start[op], model.end[op], ways, helpers,
                                        std::bind_front(&Shop::joint, &shop));
}

}  // namespace

bool rests_for_crew(const Shop& shop, int op) { return holds_calendar(shop, op) && may_rest(shop, op); }

const Calendar* sure_calendar(const Shop& shop, const Choice& choice) {
  const Calendar* calendar = shop.calendar(choice);
  for (const Requirement& required : shop.beyond_machine(choice.op)) {
    if (required.is_certain())
      calendar = shop.joint(calendar, shop.resources[shop.option(required.first_option)].calendar.get());
  }
  return calendar;
}

void add_absences(Formulation& model) {
  for (int op = 0; op < model.shop.size(); ++op) {
    poll(model.stop);
    add_progress(model, op);
  }
}

}  // namespace shopsat
