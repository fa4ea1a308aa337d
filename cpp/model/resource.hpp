// Machines, pools, the operators and the jobs of an open shop are all resources.
#pragma once

#include <memory>
#include <string>

#include "model/away.hpp"
#include "model/setup_table.hpp"

namespace shopsat {

// From its start until it lets go, an operation holds this much of one of some resources, unless it takes no time.
struct Requirement {
  int op;
  int amount;
  int first_option;  // among the shop's options
  int end_option;
  int entry = kNone;     // in a schedule's `choice`; none where there is nothing to choose
  int skill = kNone;     // among the instance's, for a seat in a crew
  int fallback = kNone;  // one of its options, such that all that its operation holds differ

  bool is_certain() const { return end_option - first_option == 1; }
};

// The seats of a need of a skill, where there is a choice of people. Each seat has them all as options, in one order.
struct Need {
  int op;
  int skill;
  int seats;
  int first_entry;
  int first_option;
  int people;

  int option(int seat, int place) const { return first_option + seat * people + place; }
};

// A requirement as one of its resources sees it.
struct Use {
  int op;
  int amount;
  bool certain;  // whether no other resource can meet it
};

struct Resource {
  enum Kind { kMachine, kJob, kPool, kOperators };  // in the order of a shop's list

  Kind kind;
  int number;  // among the instance's of its kind
  int capacity = 1;
  // Resources with the same breaks share a calendar, and those with the same setups a table. Either may be missing.
  std::shared_ptr<const Calendar> calendar = {};
  std::shared_ptr<const SetupTable> setups = {};
  std::shared_ptr<const Away> away = {};  // the absences of part of a pool
  int room = 0;                           // of a batch machine: the sizes that it takes at once
  std::vector<Use> uses = {};             // by rising operation, and each once; the shop fills them in

  // In the words of a certificate: the resource itself, and those of its uses that take more than half of it.
  std::string name() const {
    return kind == kMachine ? "machine " + id() : kind == kJob ? "job " + id() : "pool " + id();
  }
  std::string half() const { return kind < kPool ? name() : "half " + id(); }

 private:
  std::string id() const { return kind == kOperators ? "operators" : std::to_string(number); }
};

}  // namespace shopsat
