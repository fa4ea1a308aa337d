// The instance in ticks, as model/shop.py describes it. Operations are numbered job by job, and choices operation by
// operation. Where each operation has one machine, its one choice has the operation's own number.
#pragma once

#include <algorithm>
#include <ranges>

#include "model/arc.hpp"
#include "model/joint_calendars.hpp"
#include "model/objective.hpp"
#include "model/resource.hpp"
#include "support/lists.hpp"

namespace shopsat {

struct Job {
  int first;  // its operations are first, ..., end - 1
  int end;
  Time release;
  Time deadline;  // the horizon if it has none
  Time due = 0;   // likewise
  Sum weight = 1;
  bool has_due = false;

  int last() const { return end - 1; }
};

// One way to run an operation: an option of its first requirement, which is for a machine.
struct Choice {
  int op;
  int machine;
  Time duration;
  int family = 0;
  bool pauses = false;  // whether it rests during breaks, and its machine or any possible crew has some
};

struct Operation {
  int job;
  int first_choice;
  int end_choice;
  int quickest;  // of those choices
  int machine;   // these two are the quickest choice's
  Time duration;
  Time earliest = 0;  // by its job's release and its own, the present time and its fixed start
};

// Where an operation may be, and not count as changed.
struct Planned {
  static constexpr int kGone = -2;  // its machine is none of its choices

  Time start = 0;
  Time earliest = 0;
  Time latest = kNone;  // for an operation that has no plan
  int choice = kNone;   // any will do

  bool allows(int taken) const { return choice == kNone || choice == taken; }
  bool allows(int taken, Time time) const { return allows(taken) && earliest <= time && time <= latest; }
};

// What a shop is made from.
struct ShopData {
  Features features;
  Objective objective;
  Time horizon = 0;
  bool hopeless = false;  // some operation cannot run at all
  std::vector<Job> jobs;
  std::vector<int> job_order;  // each after its parts; empty if that is the order of their numbers
  std::vector<Resource> resources;
  Time step = 1;  // every start is a multiple of it
  Time now = 0;
  Times fixed_starts;            // by operation, with kNone for those that have none; or empty
  std::vector<Planned> planned;  // by operation; or empty
  std::vector<Choice> choices;
  std::vector<Requirement> further_requirements;  // beyond each operation's machine; their options follow the choices
  std::vector<int> further_options;               // the resource of each
  std::vector<OperationArc> arcs;                 // those into an operation come before those out of it
  std::vector<OperationArc> back_arcs;            // against that order, as a maximum lag is

  // Each of these is empty in a shop without its rule.
  Times releases;                            // by operation
  std::shared_ptr<const SetupTable> travel;  // by the two machines
  Times least_travel;            // by operation: what its arcs have, if the travel after it varies; or else kNone
  Times work_until_sent;         // by choice
  Times work_until_last_share;   // by choice
  std::vector<bool> blocking;    // by operation
  std::vector<int> sizes;        // by operation
  std::vector<int> batch_kinds;  // by choice: those of one kind may run together, and those of kNone with none
};

// In place of the choice before an operation: it is in a batch, and another member has the setup.
inline constexpr int kJoined = -2;

class Shop : public ShopData {
 public:
  explicit Shop(ShopData data);

  bool has(Feature feature) const { return features.has(feature); }
  bool within(Features supported) const { return features.within(supported); }
  // For a constructor's first initialiser. Throws Unsupported.
  const Shop& checked(Features supported) const { return within(supported) ? *this : throw Unsupported(); }

  int size() const { return count(ops); }
  Time duration(int op) const { return ops[op].duration; }  // the least
  double mean_duration() const { return mean_duration_; }   // of those, and at least 1
  const Job& job_of(int op) const { return jobs[ops[op].job]; }
  auto choices_of(int op) const { return std::views::iota(ops[op].first_choice, ops[op].end_choice); }
  // The operations of a job that may be the last to end.
  auto finals(const Job& job) const {
    return std::views::iota(has(Feature::open_shop) ? job.first : job.last(), job.end);
  }
  // And those that may be the first to start.
  auto initials(const Job& job) const {
    return std::views::iota(job.first, has(Feature::open_shop) ? job.end : job.first + 1);
  }
  // Whether a job's own order puts `a` before `b`.
  bool in_sequence(int a, int b) const { return a < b && ops[a].job == ops[b].job && !has(Feature::open_shop); }

  std::span<const OperationArc> into(int op) const { return into_[op]; }
  std::span<const OperationArc> out_of(int op) const { return out_of_[op]; }
  std::span<const OperationArc> back_from(int op) const { return back_from_[op]; }
  // Whether each arc has a back arc that leaves it no play, as in no-wait.
  bool all_lags_fixed() const;

  // The first is for its machine.
  std::span<const Requirement> requirements(int op) const { return requirements_[op]; }
  std::span<const Requirement> beyond_machine(int op) const { return requirements(op).subspan(1); }
  int option(int number) const { return options_[number]; }  // its resource
  int met_by(const Schedule& schedule, const Requirement& required) const {
    return options_[required.entry == kNone ? required.first_option : schedule.choice[required.entry]];
  }
  std::span<const Need> needs(int op) const { return fallbacks_.empty() ? std::span<const Need>() : needs_[op]; }
  // The pools, and last the operators.
  std::span<const Resource> pools() const { return std::span(resources).subspan(first_pool_); }
  int first_pool() const { return first_pool_; }
  int operators() const { return resources.back().kind == Resource::kOperators ? resources.back().capacity : 0; }

  bool has_choice(int op) const { return ops[op].end_choice - ops[op].first_choice > 1; }
  Time longest_duration(int op) const;
  // The most time from its start to its end.
  Time longest_run(int op) const;
  // Whether the time from its start to its end depends on the machine, or on the breaks.
  bool varies(int op) const;
  bool is_fixed(int op) const { return !fixed_starts.empty() && fixed_starts[op] != kNone; }
  bool is_planned(int op) const { return !planned.empty() && planned[op].latest != kNone; }
  bool has_moved(const Schedule& schedule, int op) const {
    return is_planned(op) && !planned[op].allows(schedule.choice[op], schedule.start[op]);
  }
  // Whether such a run misses its fixed start or its job's deadline.
  bool is_overdue(int op, Time start, Time end) const {
    return end > job_of(op).deadline || (is_fixed(op) && start > fixed_starts[op]);
  }

  // The calendar that a choice must keep to, if any. One of duration 0 ignores breaks.
  const Calendar* calendar(const Choice& choice) const {
    return has(Feature::breaks) && choice.duration > 0 ? resources[choice.machine].calendar.get() : nullptr;
  }
  // With the absences of all that an operation holds.
  const Calendar* calendar(const Schedule& schedule, int op) const;
  const Calendar* joint(const Calendar* one, const Calendar* other) const { return joint_->of(one, other); }

  // By its machine's breaks alone.
  Sum end(const Choice& choice, Sum start) const {
    if (!choice.pauses || calendar(choice) == nullptr) [[likely]]
      return start + choice.duration;
    return calendar(choice)->done(calendar(choice)->worked(start) + choice.duration);
  }

  // These take the four marks. A choice that rests for ever has its points at kLatest.
  static constexpr Sum kLatest = 2'000'000'000;
  Time work_until(int choice, int mark) const {
    if (mark == Point::kStart) return 0;
    if (mark >= Point::kEnd) return choices[choice].duration;
    return (mark == Point::kSent ? work_until_sent : work_until_last_share)[choice];
  }
  Sum time(int choice, const Calendar* calendar, int mark, Sum start) const;
  // The least start that puts the point at `time` or later, whether or not it fits there.
  Sum start_to_reach(int choice, const Calendar* calendar, int mark, Sum time) const;

  bool travel_varies(int op) const { return !least_travel.empty() && least_travel[op] != kNone; }
  // The travel from an operation to its job's next one, beyond what the arcs between them have.
  Time detour(int choice, int next_choice) const {
    const int op = choices[choice].op;
    if (!travel_varies(op)) return 0;
    return travel->time(choices[choice].machine, choices[next_choice].machine) - least_travel[op];
  }
  Time lag(const OperationArc& arc, const Schedule& schedule) const {
    const bool travels = travel_varies(arc.from.op) && arc.to.op > arc.from.op;
    return travels ? arc.lag + detour(schedule.choice[arc.from.op], schedule.choice[arc.to.op]) : arc.lag;
  }

  // Whether it keeps its machine until its job's next operation starts, if it takes time.
  bool blocks(int op) const { return !blocking.empty() && blocking[op]; }
  int batch_kind(int choice) const { return batch_kinds.empty() ? kNone : batch_kinds[choice]; }

  // The idle time between two consecutive choices of a machine. `before` is kNone for its first.
  [[gnu::always_inline]] Time setup(int before, int after) const {
    if (!has(Feature::setups) || before == kJoined) return 0;
    const SetupTable* table = resources[choices[after].machine].setups.get();
    return table ? table->time(before == kNone ? kNone : choices[before].family, choices[after].family) : 0;
  }

  const Choice& chosen(const Schedule& schedule, int op) const { return choices[schedule.choice[op]]; }
  Time end(const Schedule& schedule, int op) const {
    const Choice& choice = chosen(schedule, op);
    return choice.pauses ? time_within(schedule, end_of(op)) : schedule.start[op] + choice.duration;
  }
  // An operation lets go of all that it holds when it ends, but for a machine that it blocks.
  Time time(const Schedule& schedule, Point point) const {
    if (point.mark == Point::kStart) return schedule.start[point.op];
    if (point.mark < Point::kStart) return time_within(schedule, point);
    const Choice& own = chosen(schedule, point.op);
    const bool stays = point.mark == own.machine && blocks(point.op) && own.duration > 0;
    return std::max(end(schedule, point.op), stays ? schedule.start[point.op + 1] : 0);
  }
  Times ends(const Schedule& schedule) const;
  Time completion(const Job& job, const Schedule& schedule) const;
  // The same, from the operations' ends.
  Time completion(const Job& job, const Times& ends) const {
    Time latest = 0;
    for (int op : finals(job)) latest = std::max(latest, ends[op]);
    return latest;
  }
  Times completions(const Schedule& schedule) const;
  Time first_start(const Job& job, const Schedule& schedule) const {
    Time first = schedule.start[job.first];
    for (int op : initials(job)) first = std::min(first, schedule.start[op]);
    return first;
  }
  // In a rank, and in the present one.
  Sum value_in(int rank, const Schedule& schedule) const;
  Sum value(const Schedule& schedule) const { return value_in(objective.present, schedule); }
  // As ObjectiveTerm::wait, for all the terms in play.
  Time wait(int choice, Time start) const;
  // Each operation on its quickest machine, with the fallback of anything else.
  Schedule schedule(Times starts) const;

  std::vector<Operation> ops;
  std::vector<std::vector<int>> machines;  // the choices that occupy each: those of duration 0 do not
  std::vector<int> order;                  // the operations, each after all that precede it

  std::vector<const ObjectiveTerm*> terms;  // in play
  const JobCost* term;                      // that which the priority rules and the searches' steering go by
  bool is_plain;                            // whether that term is all that is in play
  bool is_regular;                          // whether all terms in play are

 private:
  void choose_term();
  void add_operations();
  void add_requirements();
  void add_arcs();
  Time time_within(const Schedule& schedule, Point point) const;

  int first_pool_ = 0;
  double mean_duration_ = 0;
  std::vector<int> options_;    // the resource of each: the choices' machines, and then the further options
  std::vector<int> fallbacks_;  // of the further requirements that have an entry in a schedule
  Lists<Requirement> requirements_;
  Lists<Need> needs_;
  std::shared_ptr<JointCalendars> joint_ = std::make_shared<JointCalendars>();
  Lists<OperationArc> into_;
  Lists<OperationArc> out_of_;
  Lists<OperationArc> back_from_;
};

// The operations that are sure to hold more than half of a resource for some time, and so run one at a time.
std::vector<int> exclusive(const Shop& shop, const Resource& resource);

// By resource: the one that stands for all that it shares work with, by way of some operations' choices.
std::vector<int> work_centres(const Shop& shop);

// One order of the jobs that every machine follows, if the schedule has one.
std::vector<int> job_order_of(const Shop& shop, const Schedule& schedule);

// By operation: the choice that it directly follows on its machine, or kNone. The first member of a batch stands for
// it, and the others have kJoined.
std::vector<int> predecessors(const Shop& shop, const Schedule& schedule);

// The operations in order of start. Ties keep the order of the arcs.
std::vector<int> in_time_order(const Shop& shop, const Times& starts);

}  // namespace shopsat
