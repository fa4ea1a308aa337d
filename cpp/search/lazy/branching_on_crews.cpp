// The part of Branching for crews. They are chosen once the earliest starts fit every pool and every set of people,
// in the order of those starts (after Young, Feydy and Schutt 2017).
#include <tuple>

#include "formulation/rules/rules.hpp"
#include "search/lazy/branching.hpp"

namespace shopsat {

std::optional<Literal> Branching::choose_crew(Aim aim) const {
  const CrewPlace* first = nullptr;
  const auto start = [&](const CrewPlace& place) { return trail_.low(formulation_.start[place.op]); };
  for (const CrewPlace& place : formulation_.crews) {
    if (!trail_.fixed(place.holds.view) && (!first || start(place) < start(*first))) first = &place;
  }
  if (first == nullptr) return std::nullopt;
  formulation_.kernel.count_work(count(formulation_.crews) / kPlacesPerBound);
  const Shop& shop = formulation_.shop;
  const auto merit = [&](const CrewPlace& place) {
    if (trail_.fixed(place.holds.view)) return std::tuple(std::numeric_limits<Sum>::min(), false, 0);
    const bool as_guided = aim == Aim::find && !guide_.empty() && is_in_crew(shop, guide_, place.op, place.person);
    return std::tuple(-delay_with(place), as_guided, -count(shop.resources[place.person].uses));
  };
  return std::ranges::max(formulation_.crew_of(first->op), {}, merit).holds;
}

// About how much later than at its earliest the operation would end, if it waited for this person.
Sum Branching::delay_with(const CrewPlace& place) const {
  const Time start = trail_.low(formulation_.start[place.op]);
  const Time end = trail_.low(formulation_.end[place.op]);
  Sum free = start;
  for (const Holding& other : holdings_[place.person]) {
    if (trail_.holds(other.holds) && trail_.low(formulation_.start[other.op]) < end)
      free = std::max<Sum>(free, trail_.low(formulation_.end[other.op]));
  }
  const Calendar* calendar = formulation_.shop.resources[place.person].calendar.get();
  if (calendar == nullptr) return free - start;
  return std::max(free - start, calendar->done(calendar->worked(free) + formulation_.shop.duration(place.op)) - end);
}

}  // namespace shopsat
