// Under overlap, arcs lead from and to points within an operation: its share is sent ahead, and its last share begins.
//
// Such a point is an offset from the start or the end where it can be. Otherwise it is a variable, which each choice
// ties to both. Where the work may rest, those arcs hold only forwards, and absences.cpp does the rest.
#include "bounds/paths.hpp"
#include "formulation/rules/rules.hpp"

namespace shopsat {
namespace {

template <class Visit>
void each_inner_point(const Shop& shop, Visit visit) {
  for (const OperationArc& arc : shop.arcs) {
    for (Point point : {arc.from, arc.to}) {
      if (point.mark < Point::kStart) visit(point);
    }
  }
}

Term make_point(Formulation& model, Point point) {
  const Shop& shop = model.shop;
  const auto [before, after] = work_around(shop, point);
  const Term start = model.start[point.op];
  const Term end = model.end[point.op];
  if (!may_rest(shop, point.op) && before.min == before.max) return start + before.min;
  if (!may_rest(shop, point.op) && after.min == after.max) return end + -after.min;
  const Term term{model.kernel.add_integer(model.kernel.trail.low(start), model.kernel.trail.high(end))};
  model.names.push_back({term.view, point.mark == Point::kSent ? "sent" : "last-share", {point.op}});
  return term;
}

void tie(Formulation& model, Term from, WorkRange work, Term to, bool may_rest, Literal when) {
  model.kernel.precedences.add(from, work.min, to, when);
  if (!may_rest) model.kernel.precedences.add(to, -work.max, from, when);
}

void tie_point(Formulation& model, Point point) {
  const Shop& shop = model.shop;
  const Term start = model.start[point.op];
  const Term end = model.end[point.op];
  const Term own = model.at(point);
  if (own.view == start.view || own.view == end.view) return;
  const auto [before, after] = work_around(shop, point);
  tie(model, start, before, own, may_rest(shop, point.op), kTrue);
  tie(model, own, after, end, may_rest(shop, point.op), kTrue);
  if (!shop.has_choice(point.op)) return;
  for (int choice : shop.choices_of(point.op)) {
    const Time done = shop.work_until(choice, point.mark);
    const Time left = shop.choices[choice].duration - done;
    tie(model, start, {done, done}, own, shop.choices[choice].pauses, model.task_of(choice).present);
    tie(model, own, {left, left}, end, shop.choices[choice].pauses, model.task_of(choice).present);
  }
}

}  // namespace

void add_inner_points(Formulation& model) {
  model.sent = model.end;
  model.last_share = model.start;
  each_inner_point(model.shop, [&](Point point) {
    (point.mark == Point::kSent ? model.sent : model.last_share)[point.op] = make_point(model, point);
  });
  model.meanings.push_back([&model](const Schedule& schedule, Valuation& values) {
    each_inner_point(model.shop, [&](Point point) { values.set(model.at(point), model.shop.time(schedule, point)); });
  });
}

void add_overlap(Formulation& model) {
  each_inner_point(model.shop, [&](Point point) { tie_point(model, point); });
}

}  // namespace shopsat
