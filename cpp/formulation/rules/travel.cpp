// Travel between the machines of two operations of a job adds to the arcs between them.
//
// Those arcs have the least travel already. Each greater amount gets a Boolean, "the detour is at least so long".
#include <map>

#include "formulation/rules/rules.hpp"

namespace shopsat {
namespace {

using Detours = std::map<Time, Literal>;  // by length, with kTrue for 0

Detours add_detours(Formulation& model, int op) {
  const Shop& shop = model.shop;
  Detours detours{{0, kTrue}};
  for (int from : shop.choices_of(op)) {
    for (int to : shop.choices_of(op + 1)) detours.try_emplace(shop.detour(from, to), kTrue);
  }
  Literal shorter = kTrue;
  for (auto& [length, made] : detours | std::views::drop(1)) {
    made = model.add_boolean("detour", {op, length});
    model.kernel.add_clause({~made, std::exchange(shorter, made)});
    for (const OperationArc& arc : shop.out_of(op)) add_arc(model, {arc.from, arc.to, arc.lag + length}, made);
  }
  model.meanings.push_back([&shop, op, detours](const Schedule& schedule, Valuation& values) {
    const Time taken = shop.detour(schedule.choice[op], schedule.choice[op + 1]);
    for (const auto& [length, made] : detours | std::views::drop(1)) values.set(made, taken >= length);
  });
  return detours;
}

// Each choice alone makes its least detour, and each pair its own.
void add_journey(Formulation& model, int op) {
  const Shop& shop = model.shop;
  const Detours detours = add_detours(model, op);
  std::map<int, Time> least;  // by choice, of either operation
  for (int from : shop.choices_of(op)) {
    for (int to : shop.choices_of(op + 1)) {
      const Time length = shop.detour(from, to);
      model.kernel.add_clause({~model.task_of(from).present, ~model.task_of(to).present, detours.at(length)});
      for (int choice : {from, to}) {
        Time& known = least.try_emplace(choice, length).first->second;
        known = std::min(known, length);
      }
    }
  }
  for (const auto& [choice, length] : least)
    model.kernel.add_clause({~model.task_of(choice).present, detours.at(length)});
}

}  // namespace

void add_travel(Formulation& model) {
  for (int op = 0; op < model.shop.size(); ++op) {
    poll(model.stop);
    if (model.shop.travel_varies(op)) add_journey(model, op);
  }
}

}  // namespace shopsat
