// What operations take turns on, as a reason names it.
#pragma once

#include "proof/checker/certificate/lines.hpp"
#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {

// Operations that hold at most `capacity` together.
struct Resource {
  struct Member {
    int op;
    Number amount = 1;
    int way = kAbsent;   // on a machine, it counts only if it takes this way
    int hold = kAbsent;  // for a person, only if that one is in its crew

    bool counts(const Windows& windows) const {
      return (way == kAbsent || windows.taken(way)) && (hold == kAbsent || windows.holds(hold));
    }
  };

  Number capacity = 1;
  std::vector<Member> members;
  // The most work, as duration times amount, that can be done before a time. A machine goes by its ways instead.
  std::function<Number(Number)> offer = [](Number time) { return time; };
};

int read_pool(Line& words, const Statement& shop);
// A set of people takes the rest of the line, and is refused unless it `ends_line`.
Resource read_resource(Line& words, const Machines& machines, bool ends_line);
Resource pool_of(const Machines& machines, int pool);

}  // namespace shopsat::checker
