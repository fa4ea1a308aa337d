#include "kernel/alternatives.hpp"

#include <limits>

namespace shopsat {

void Alternatives::add(Term start, Term end, const std::vector<Alternative>& tasks) {
  for (int place = 0; place < count(tasks); ++place) {
    for (Literal literal : {tasks[place].present, ~tasks[place].present})
      by_boolean_.add(literal.view, count(members_) + place);
  }
  add_group(start, end, tasks, false);
  add_group(-end, -start, tasks, true);
}

void Alternatives::add_group(Term start, Term end, const std::vector<Alternative>& tasks, bool backward) {
  watches_.resize(trail_.views());
  const int group = count(groups_);
  groups_.push_back({start, end, count(members_), count(tasks)});
  watches_[end.view] = {Role::end, group};
  watches_[start.view] = {Role::start, group};  // they are one view where all durations are equal
  for (const Alternative& task : tasks) {
    const View own = backward ? task.mirror : task.start;
    watches_[own] = {Role::member, count(members_)};
    watches_[negative(own)] = {Role::ceiling, count(members_)};
    precedences_.make_optional(own, task.present, start.offset);
    members_.push_back({task.present,
                        own,
                        backward ? task.start : task.mirror,
                        task.duration,
                        trail_.high(own),
                        group,
                        task.stretches,
                        {task.calendar, task.duration, task.pauses, backward}});
  }
}

void Alternatives::seal(int integer_views) {
  watches_.resize(integer_views);
  by_boolean_.seal(sealed_views_ = trail_.views());
}

bool Alternatives::propagate(View view) {
  const auto [role, index] = watches_[view];
  if (role == Role::none) return true;
  if (role == Role::member) return lead(members_[index]);
  return role == Role::ceiling ? cap(members_[index]) : follow(groups_[index], role == Role::end);
}

bool Alternatives::activate(View when) {
  if (when >= sealed_views_) return true;
  for (int index : by_boolean_[when]) {
    const Member& member = members_[index];
    if (!(member.present.view == when ? choose(member) : drop(member))) return false;
  }
  return true;
}

inline bool Alternatives::raise(Term from, Time gap, Term to, Literal when) {
  const Time bound = trail_.low(from) + gap - to.offset;
  return bound <= trail_.low(to.view) ||
         precedences_.push({from.view, to.view, gap + from.offset - to.offset, when.view}, bound);
}

// No task starts before the operation does, or ends before it does.
bool Alternatives::follow(const Group& group, bool by_end) {
  for (const Member& member : members(group)) {
    if (trail_.fails(member.present) || (by_end && member.stretches)) continue;
    const bool consistent =
        member.clock ? follow_clock(member, group, by_end)
                     : raise(by_end ? group.end : group.start, by_end ? -member.duration : 0, {member.start}, kTrue);
    if (!consistent) return false;
  }
  return true;
}

// A task whose window is too short is absent. One that is present is the operation.
bool Alternatives::lead(const Member& member) {
  if (trail_.fails(member.present)) return true;
  if (member.clock && !fit_between_breaks(member)) return false;
  if (Sum{trail_.low(member.start)} + member.duration + trail_.low(member.opposite) > 0) {
    return precedences_.conclude(~member.present,
                                 {member.start, Reason::kBlockedArc, member.duration, member.opposite});
  }
  const Group& group = groups_[member.group];
  if (!trail_.holds(member.present)) return cover(group);
  if (member.clock) {
    const Literal cause{member.start, trail_.low(member.start)};
    return convert(cause, group.start, earliest(member, false), member.present, true) &&
           convert(cause, group.end, earliest(member, true), member.present, true);
  }
  return raise({member.start}, 0, group.start, member.present) &&
         raise({member.start}, member.duration, group.end, member.present);
}

// Only a learnt clause lowers a task's upper bound.
bool Alternatives::cap(const Member& member) {
  if (trail_.high(member.start) >= member.never) return true;
  if (!precedences_.conclude(member.present, implied_by(member.present, at_most(member.start, member.never - 1))))
    return false;
  const Term start = groups_[member.group].start;
  if (!member.clock) return raise({negative(member.start)}, 0, -start, kTrue);
  const Time most = trail_.high(member.start);
  return convert(at_most(member.start, most), -start, -member.clock.start_at(most), kTrue, false);
}

// The operation starts no sooner than the earliest task that is left, and likewise ends. This adds nothing once the
// choice is made, so it may stop where it could creep round a cycle that no single arc closes.
bool Alternatives::cover(const Group& group) {
  return precedences_.restless(group.start.view) || precedences_.restless(group.end.view) ||
         (cover(group, group.start, false) && (group.end.view == group.start.view || cover(group, group.end, true)));
}

inline Time Alternatives::earliest(const Member& member, bool at_end) const {
  const Time low = trail_.low(member.start);
  if (!member.clock) return low + at_end * member.duration;
  return static_cast<Time>(
      std::min<Sum>(at_end ? member.clock.end_at(low) : member.clock.start_at(low), std::numeric_limits<Time>::max()));
}

inline bool Alternatives::cover(const Group& group, Term target, bool with_duration) {
  const Time known = trail_.low(target);
  Time least = trail_.high(target) + 1;
  for (const Member& member : members(group)) {
    if (!trail_.fails(member.present)) least = std::min(least, earliest(member, with_duration));
    if (least <= known) return true;
  }
  stored_.begin();
  for (const Member& member : members(group)) {
    if (trail_.fails(member.present)) {
      stored_.add(~member.present);
    } else if (member.clock) {
      stored_.add({member.start,
                   static_cast<Time>(with_duration ? member.clock.from_end(least) : member.clock.from_start(least))});
    } else {
      stored_.add_sliding({member.start, with_duration * member.duration - target.offset});
    }
  }
  precedences_.risen.add(target.view);
  return trail_.set(at_least(target, least), stored_.finish());
}

bool Alternatives::choose(const Member& chosen) {
  for (const Member& other : members(groups_[chosen.group])) {
    if (&other != &chosen && !precedences_.conclude(~other.present, implied_by(~other.present, chosen.present)))
      return false;
  }
  precedences_.risen.add(chosen.start);
  precedences_.risen.add(chosen.opposite);
  return true;
}

bool Alternatives::drop(const Member& dropped) {
  const Group& group = groups_[dropped.group];
  const Member* last = &dropped;
  int left = 0;
  for (const Member& member : members(group)) {
    if (trail_.holds(member.present)) return true;
    if (trail_.fails(member.present)) continue;
    last = &member;
    ++left;
  }
  if (left > 1) return cover(group) && cover(groups_[dropped.group + 1]);
  stored_.begin();
  for (const Member& member : members(group)) {
    if (&member != last) stored_.add(~member.present);
  }
  return precedences_.conclude(last->present, stored_.finish());
}

}  // namespace shopsat
