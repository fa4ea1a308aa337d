// The part of Alternatives that passes bounds between the clock and a machine's working time.
#include <algorithm>

#include "kernel/alternatives.hpp"

namespace shopsat {

// cause and when -> to >= time. `same_instant` says that, on the clock, `to` is no earlier than the cause's variable.
bool Alternatives::convert(Literal cause, Term to, Sum time, Literal when, bool same_instant) {
  if (time <= trail_.low(to)) return true;
  const Literal bound = at_least(to, static_cast<Time>(std::min<Sum>(time, trail_.high(to) + 1)));
  precedences_.risen.add(to.view);
  if (same_instant) return trail_.set(bound, {cause.view, Reason::kCalendar, cause.bound, when.view});
  stored_.begin();
  stored_.add(cause);
  stored_.add(when);
  return trail_.set(bound, stored_.finish());
}

// It cites the earliest time that says as much: the start of a break, and not some time within it.
bool Alternatives::follow_clock(const Member& member, const Group& group, bool by_end) {
  const Term term = by_end ? group.end : group.start;
  const Sum work = std::min<Sum>(
      by_end ? member.clock.from_end(trail_.low(term)) : member.clock.from_start(trail_.low(term)), member.never);
  if (work <= trail_.low(member.start)) return true;
  const Sum enough = (by_end ? member.clock.end_at(work - 1) : member.clock.start_at(work - 1)) + 1;
  return convert(at_least(term, static_cast<Time>(enough)), {member.start}, work, kTrue, !by_end);
}

bool Alternatives::fit_between_breaks(const Member& member) {
  const Time low = trail_.low(member.start);
  return convert({member.start, low}, {member.start}, std::min<Sum>(member.clock.fit(low), member.never), kTrue, true);
}

}  // namespace shopsat
