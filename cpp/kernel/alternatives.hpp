// An operation that runs as exactly one of several optional tasks.
//
// An optional task has bounds of its own, which say when it would run if it were chosen, as in CP Optimizer (Laborie
// and Rogerie 2008) and Aries. Here they are two ordinary variables. One is the start, and the other the negative of
// the end; for an absent task both have their greatest value. So raising either says "later or absent", its negation
// says "present and sooner", and conflict analysis needs to know nothing of presence.
//
// On a machine with breaks, a task's bounds are in that machine's working time. There every duration and setup has a
// fixed length, so the machine's own rules need to know nothing of breaks. Such an operation may have just one task.
#pragma once

#include "kernel/precedences.hpp"
#include "kernel/working_clock.hpp"

namespace shopsat {

struct Alternative {
  Literal present;
  View start;
  View mirror;  // the negative of its end
  Time duration;
  const Calendar* calendar = nullptr;
  bool pauses = false;
  bool stretches = false;  // whether it may also rest outside its calendar's breaks, and so take more than its duration
};

// The methods that return a bool return false on a conflict.
class Alternatives {
 public:
  Alternatives(Trail& trail, StoredReasons& stored, Precedences& precedences)
      : trail_(trail), stored_(stored), precedences_(precedences) {}

  // Each task's two variables must reach past any value that they have if it is present.
  void add(Term start, Term end, const std::vector<Alternative>& tasks);
  void seal(int integer_views);
  bool empty() const { return groups_.empty(); }

  // The lower bound of `view` rose.
  bool propagate(View view);
  // The Boolean's view became true.
  bool activate(View when);

 private:
  // In one direction of time.
  struct Member {
    Literal present;
    View start;
    View opposite;
    Time duration;
    Time never;
    int group;
    bool stretches;
    WorkingClock clock;
  };

  struct Group {
    Term start;
    Term end;
    int first;  // of its members
    int size;
  };

  enum class Role { none, start, end, member, ceiling };

  struct Watch {
    Role role = Role::none;
    int index = 0;  // of a group for the first two roles, and else of a member
  };

  void add_group(Term start, Term end, const std::vector<Alternative>& tasks, bool backward);
  std::span<const Member> members(const Group& group) const {
    return std::span(members_).subspan(group.first, group.size);
  }
  bool raise(Term from, Time gap, Term to, Literal when);
  bool follow(const Group& group, bool by_end);
  bool lead(const Member& member);
  bool cap(const Member& member);
  bool cover(const Group& group);
  bool cover(const Group& group, Term target, bool with_duration);
  Time earliest(const Member& member, bool at_end) const;
  bool convert(Literal cause, Term to, Sum time, Literal when, bool same_instant);
  bool follow_clock(const Member& member, const Group& group, bool by_end);
  bool fit_between_breaks(const Member& member);
  bool choose(const Member& chosen);
  bool drop(const Member& dropped);

  Trail& trail_;
  StoredReasons& stored_;
  Precedences& precedences_;
  std::vector<Member> members_;
  std::vector<Group> groups_;   // each forward one, and then its backward one
  std::vector<Watch> watches_;  // by integer view
  Lists<int> by_boolean_;       // the forward members whose presence the view decides
  int sealed_views_ = 0;
};

}  // namespace shopsat
