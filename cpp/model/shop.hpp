// The instance in ticks, as model/shop.py describes it. Operations are numbered job by job, and choices operation by
// operation. Where each operation has one machine, its one choice has the operation's own number.
#pragma once

#include <ranges>
#include <string>

#include "model/calendar.hpp"
#include "model/features.hpp"
#include "model/objective.hpp"
#include "model/schedule.hpp"
#include "model/setup_table.hpp"
#include "support/lists.hpp"

namespace shopsat {

struct Job {
  int first;  // its operations are first, ..., end - 1
  int end;
  Time release;
  Time deadline;  // the horizon if it has none
  Time due = 0;   // likewise
  Sum weight = 1;

  int last() const { return end - 1; }
};

// One way to run an operation.
struct Choice {
  int op;
  int machine;
  Time duration;
  int family = 0;
  bool pauses = false;  // whether it rests during breaks, on a machine that has some
};

struct Operation {
  int job;
  int first_choice;
  int end_choice;
  int quickest;  // of those choices
  int machine;   // these two are the quickest choice's
  Time duration;
  Time earliest = 0;  // by its release, the present time and its fixed start
};

// end(before) + min_lag <= start(after) <= end(before) + max_lag. Only neighbours in a job have a maximum lag.
struct Precedence {
  int before;
  int after;
  Time min_lag = 0;
  Time max_lag = kNone;
};

// From its start to its end, an operation holds this much of a pool.
struct Need {
  int op;
  int pool;
  int amount;
};

struct Pool {
  int capacity;
  std::vector<Need> needs;
  std::string name;  // in a certificate: its place among the instance's pools, or "operators"
};

// What a shop is made from.
struct ShopData {
  Features features;
  const Objective* objective = nullptr;
  Time horizon = 0;
  int operators = 0;      // 0: no limit
  bool hopeless = false;  // some operation cannot run at all
  std::vector<Job> jobs;
  std::vector<int> job_order;  // each after its parts; empty if that is the order of their numbers
  std::vector<Pool> resources;
  std::vector<Break> breaks;
  Time step = 1;  // every start is a multiple of it
  Time now = 0;
  Times fixed_starts;  // by operation, with kNone for those that have none; or empty
  std::vector<Choice> choices;
  std::vector<Precedence> precedences;  // those into an operation come before those out of it
  std::vector<SetupTable::Entry> setup_entries;
};

class Shop : public ShopData {
 public:
  explicit Shop(ShopData data);

  bool has(Feature feature) const { return features.has(feature); }
  bool within(Features supported) const { return features.within(supported); }
  // For a constructor's first initialiser. Throws Unsupported.
  const Shop& checked(Features supported) const { return within(supported) ? *this : throw Unsupported(); }

  int size() const { return count(ops); }
  Time duration(int op) const { return ops[op].duration; }  // the least
  const Job& job_of(int op) const { return jobs[ops[op].job]; }
  auto choices_of(int op) const { return std::views::iota(ops[op].first_choice, ops[op].end_choice); }
  // The operations of a job that may be the last to end.
  auto finals(const Job& job) const {
    return std::views::iota(has(Feature::open_shop) ? job.first : job.last(), job.end);
  }
  // Whether a job's own order puts `a` before `b`.
  bool in_sequence(int a, int b) const { return a < b && ops[a].job == ops[b].job && !has(Feature::open_shop); }
  std::span<const Precedence> into(int op) const { return into_[op]; }
  std::span<const Precedence> out_of(int op) const { return out_of_[op]; }

  std::span<const Need> needs(int op) const { return needs_[op]; }
  bool has_choice(int op) const { return ops[op].end_choice - ops[op].first_choice > 1; }
  Time longest_duration(int op) const;
  // Whether the time from its start to its end depends on the machine, or on the breaks.
  bool varies(int op) const;
  bool is_fixed(int op) const { return !fixed_starts.empty() && fixed_starts[op] != kNone; }

  // The calendar that a choice must keep to, if any. One of duration 0 ignores breaks.
  const Calendar* calendar(const Choice& choice) const {
    if (calendars_.empty() || choice.duration == 0 || calendar_of_[choice.machine] == kNone) return nullptr;
    return &calendars_[calendar_of_[choice.machine]];
  }

  Sum end(const Choice& choice, Sum start) const {
    if (!choice.pauses) [[likely]]
      return start + choice.duration;
    return calendar(choice)->done(calendar(choice)->worked(start) + choice.duration);
  }

  // The idle time between two consecutive choices of a machine. `before` is kNone for its first.
  Time setup(int before, int after) const {
    if (setups.empty()) return 0;
    return setups.time(choices[after].machine, before == kNone ? kNone : choices[before].family, choices[after].family);
  }

  const Choice& chosen(const Schedule& schedule, int op) const { return choices[schedule.choice[op]]; }
  Time end(const Schedule& schedule, int op) const {
    return static_cast<Time>(end(chosen(schedule, op), schedule.start[op]));
  }
  Time completion(const Job& job, const Schedule& schedule) const;
  Sum value(const Schedule& schedule) const;
  // Each operation on its quickest machine.
  Schedule schedule(Times starts) const;

  std::vector<Operation> ops;
  std::vector<std::vector<int>> machines;  // the choices that occupy each: those of duration 0 do not
  SetupTable setups;
  std::vector<Pool> pools;  // the resources, and then the operators
  std::vector<int> order;   // the operations, each after all that precede it

 private:
  void add_pools();
  void add_calendars();

  std::vector<Calendar> calendars_;
  std::vector<int> calendar_of_;  // by machine
  Lists<Need> needs_;
  Lists<Precedence> into_;
  Lists<Precedence> out_of_;
};

// The operations of a job that occupy it, whichever machines they choose.
std::vector<int> occupying(const Shop& shop, const Job& job);

// The operations that occupy a machine and have no other choice.
std::vector<int> confined_to(const Shop& shop, const std::vector<int>& machine);

// The operations that occupy more than half of a pool, and so run one at a time.
std::vector<int> exclusive(const Shop& shop, const Pool& pool);

// One order of the jobs that every machine follows, if the schedule has one.
std::vector<int> job_order_of(const Shop& shop, const Schedule& schedule);

// The operations in order of start. Ties keep the order of the precedences.
std::vector<int> in_time_order(const Shop& shop, const Times& starts);

}  // namespace shopsat
