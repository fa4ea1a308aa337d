// A shop as variables and constraints on a kernel. Each rule is a file in rules/, and each term in terms/.
#pragma once

#include <functional>
#include <optional>

#include "formulation/goal.hpp"
#include "formulation/hand_overs.hpp"
#include "formulation/valuation.hpp"
#include "kernel/kernel.hpp"
#include "kernel/task.hpp"
#include "model/shop.hpp"

namespace shopsat {

class Cliques;
class MachineGaps;
class Tour;

// A choice between a + gap_after_a <= b, if the literal is true, and b + gap_after_b <= a.
struct Disjunct {
  // What keeps the two apart.
  enum Kind { kMachine, kExclusive, kOneOrder, kRigid };

  Literal a_first;
  int a;  // operations; where jobs are rigid, the first of each job
  int b;
  Time gap_after_a;
  Time gap_after_b;
  Kind kind = kMachine;
};

// The two Booleans of two choices on one machine that are not both certain. See kernel/optional_disjunctions.hpp.
struct OptionalPair {
  Literal a_first;
  Literal b_first;
  int a;  // choices
  int b;
};

// The same on a batch machine, where "first" is "no later". `together` is kFalse if they cannot share a batch.
struct BatchPair {
  Literal a_first;
  Literal b_first;
  Literal together;
  int a;  // choices
  int b;
};

// A Boolean that is true if a person is in an operation's crew.
struct CrewPlace {
  Literal holds;
  int op;
  int person;  // a resource
};

// A Boolean that says which choice directly follows which on a machine. `before` is kNone for the first.
struct Succession {
  Literal literal;
  int before;
  int after;
};

// A Boolean that is true if a planned operation has changed.
struct Change {
  Literal moved;
  int op;
};

// What a rule's or a term's own variable means, in the words of a certificate. An integer's bound follows the numbers.
struct Name {
  View view;
  const char* word;
  std::vector<int> numbers;
};

// How to model jobs whose lags are all fixed.
enum class RigidJobs {
  merged,    // a variable per job, and a Boolean per interval of forbidden offsets
  unmerged,  // a variable per job, and a Boolean per pair of operations
  ordinary,  // as any other job
};

struct FormulationOptions {
  bool edge_finding = true;
  bool tours = true;           // with edge finding, where the shop is a travelling salesman problem
  bool break_symmetry = true;  // where time can be reversed, and among identical machines
  RigidJobs rigid_jobs = RigidJobs::merged;
  Journal* journal = nullptr;
};

class Formulation {
 public:
  static constexpr Features kSupported{Feature::job_shop,
                                       Feature::open_shop,
                                       Feature::permutation,
                                       Feature::any_objective,
                                       Feature::any_resource_with_calendar,
                                       Feature::any_arc,
                                       Feature::any_window,
                                       Feature::step,
                                       Feature::skills,
                                       Feature::absences,
                                       Feature::partial_absences,
                                       Feature::operation_releases,
                                       Feature::travel,
                                       Feature::overlap,
                                       Feature::blocking,
                                       Feature::batches};

  // Admits the schedules whose value is at most `limit`. `extend` may add propagators. Throws Stopped and Unsupported.
  Formulation(const Shop& shop, Sum limit, FormulationOptions options, const Stop& stop,
              const std::function<void(Formulation&)>& extend = {});

  // Every operation at its earliest start: a schedule, once all choices, orders, crews and pools are settled.
  Schedule earliest_schedule() const;
  // `schedule`, or its twin if a symmetry was broken the other way.
  Schedule oriented(Schedule schedule) const;

  // For the rules and terms.
  // An operation lets go of a pool when it ends. For a machine, see rules/blocking.cpp.
  Term at(Point point) const {
    if (point.mark >= Point::kEnd) return end[point.op];
    return (point.mark == Point::kStart ? start : point.mark == Point::kSent ? sent : last_share)[point.op];
  }
  // With its meaning in a certificate.
  Literal add_boolean(const char* word, std::vector<int> numbers);
  std::span<const CrewPlace> crew_of(int op) const { return std::ranges::equal_range(crews, op, {}, &CrewPlace::op); }
  // For a person who may be in its crew.
  Literal holds(int op, int person) const { return std::ranges::find(crew_of(op), person, &CrewPlace::person)->holds; }
  // The Boolean alone; the caller ties it to the start times. A pair whose order is settled needs none.
  Literal add_disjunct(int a, int b, Time gap_after_a, Time gap_after_b, Disjunct::Kind kind);
  void add_completions();
  // `side` is that of the kernel's disjunctions of either kind, and `resource` its name in a certificate.
  void add_unary(bool optional, int side, const std::string& resource, int machine = kNone) {
    unaries_.push_back({optional, side, resource, machine});
  }
  void add_unary(bool optional, int side, int machine) {
    add_unary(optional, side, shop.resources[machine].name(), machine);
  }
  std::vector<Task> tasks(const std::vector<int>& ops) const;
  // Whether an operation has a task for each machine, with bounds of their own: it has choices, or breaks.
  bool has_tasks(int op) const { return shop.has_choice(op) || shop.calendar(shop.choices[shop.ops[op].quickest]); }
  // For any other operation, it is the operation itself.
  OptionalTask task_of(int choice) const;
  OptionalTask whole(int op) const { return {start[op], -end[op], shop.duration(op)}; }

  const Shop& shop;
  const Stop& stop;
  bool rigid = false;  // whether each job is one variable
  // A certificate knows of a setup only through a Boolean, so there even two operations whose order is settled get one.
  // The same goes for blocking, and for two operations of a job that may overlap.
  const bool spells_out_orders;
  Kernel kernel;
  std::vector<Term> start;  // by operation
  std::vector<Term> end;
  std::vector<Term> sent;  // these two: only under overlap
  std::vector<Term> last_share;
  std::unique_ptr<Goal> goal;
  std::optional<View> latest;     // the value, if the objective counts the latest job
  std::optional<View> makespan;   // the same, if that is the objective
  std::vector<Term> completions;  // by job, for a sum: no less than its completion
  std::vector<Disjunct> disjuncts;
  std::vector<Alternative> alternatives;  // by choice, in a shop that has choices or breaks
  std::vector<OptionalPair> optional_pairs;
  std::vector<std::pair<int, int>> optional_machines;  // each with its forward side among the optional disjunctions
  std::vector<BatchPair> batch_pairs;                  // without those that are disjuncts
  std::vector<CrewPlace> crews;                        // by rising operation
  std::vector<Term> ranks;  // by job: its place in the one order, where the machines alone do not give that
  std::vector<Succession> successions;
  // By machine, if a term has made room for them: the matrix of "a precedes b", by place in its choices.
  std::vector<std::vector<Literal>> orders;
  std::vector<Change> changes;
  std::vector<Name> names;
  int tour_machine = kNone;  // whose sequence is bounded as a tour
  const Tour* tour = nullptr;
  std::vector<Cliques*> cliques;  // of each pool that the disjuncts do not settle
  HandOvers hand_overs{kernel, start, end};
  // Whatever adds a variable says here which value it has in a given schedule, so that a witness can be checked.
  std::vector<std::function<void(const Schedule&, Valuation&)>> meanings;
  // Whatever decides more of a schedule than its starts and machines writes that in.
  std::vector<std::function<void(Schedule&)>> readings;
  // Whatever breaks a symmetry says here how to turn a schedule into the twin that it keeps.
  std::vector<std::function<void(Schedule&)>> orientations;

 private:
  struct UnaryResource {
    bool optional;
    int side;
    std::string name;
    int machine;
  };

  void add_times();
  void add_operations();
  void add_resources(const std::vector<MachineGaps>& gaps, FormulationOptions options);
  void add_edge_finding();

  std::vector<UnaryResource> unaries_;
  Times head_;  // by operation, as the windows were made
  Times latest_end_;
};

}  // namespace shopsat
