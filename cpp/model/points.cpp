// When the points of an operation are, if it may rest or overlap.
#include "model/shop.hpp"

namespace shopsat {

const Calendar* Shop::calendar(const Schedule& schedule, int op) const {
  const Choice& choice = chosen(schedule, op);
  const Calendar* found = calendar(choice);
  if (!has(Feature::absences) || choice.duration == 0) return found;
  for (const Requirement& required : beyond_machine(op))
    found = joint(found, resources[met_by(schedule, required)].calendar.get());
  return found;
}

// A share that would begin at a break begins when the break is over.
Sum Shop::time(int choice, const Calendar* calendar, int mark, Sum start) const {
  const Time work = work_until(choice, mark);
  if (work == 0 || calendar == nullptr || !choices[choice].pauses) return start + work;
  const Sum worked = calendar->worked(start) + work;
  return std::min(mark == Point::kLastShare ? calendar->clock(worked) : calendar->done(worked), kLatest);
}

Sum Shop::start_to_reach(int choice, const Calendar* calendar, int mark, Sum time) const {
  const Time work = work_until(choice, mark);
  if (work == 0 || calendar == nullptr || !choices[choice].pauses) return time - work;
  const Sum worked = mark == Point::kLastShare ? calendar->worked(time) : calendar->worked(time - 1) + 1;
  return calendar->clock(worked - work);
}

Time Shop::time_within(const Schedule& schedule, Point point) const {
  const int op = point.op;
  return static_cast<Time>(time(schedule.choice[op], calendar(schedule, op), point.mark, schedule.start[op]));
}

}  // namespace shopsat
