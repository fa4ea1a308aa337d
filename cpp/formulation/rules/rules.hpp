// The constraints of each rule, by the file that has them. encodings/rules has the clauses, under the same names.
#pragma once

#include "formulation/formulation.hpp"
#include "formulation/rules/machine_gaps.hpp"
#include "propagators/usage.hpp"

namespace shopsat {

inline constexpr int kMostPaired = 300;  // operations of one pool; a larger one gets no Booleans for its pairs

// A use of a pool, and the literal under which the operation holds it, unless it takes no time.
struct Holding {
  int op;
  int amount;
  Literal holds = kTrue;
};

// arcs.cpp
void add_arcs(Formulation& model);
void add_arc(Formulation& model, const OperationArc& arc, Literal when = kTrue);

// open_shop.cpp
void add_open_shop(Formulation& model);

// machines.cpp
void add_machines(Formulation& model, const std::vector<MachineGaps>& gaps);
// `ops` run one at a time on the resource. A machine has `gaps`. Returns the matrix of "a precedes b", by place in
// `ops`.
std::vector<Literal> add_one_at_a_time(Formulation& model, const std::vector<int>& ops, const Resource& resource,
                                       const MachineGaps* gaps);

// setups.cpp
void add_first_setups(Formulation& model, const std::vector<MachineGaps>& gaps);
void add_successions(Formulation& model, const std::vector<int>& choices, const std::vector<Literal>& precedes);
// One Boolean, with the setup that follows from it. `before` is kNone for the first.
Literal add_succession(Formulation& model, int before, int after);

// no_wait.cpp
bool jobs_are_rigid(const Formulation& model, const std::vector<MachineGaps>& gaps);
void add_no_wait(Formulation& model, const std::vector<MachineGaps>& gaps, FormulationOptions options);

// tour.cpp
// The machine whose sequence settles the makespan, if there is one and nothing simpler bounds it well.
int machine_for_tour(const Formulation& model);
void add_tour(Formulation& model, const std::vector<Literal>& precedes);

// choices.cpp
void add_choice_windows(Formulation& model);
void add_choices(Formulation& model);
// As add_one_at_a_time, for a machine that some operation need not choose, or that has breaks.
std::vector<Literal> add_optional_machine(Formulation& model, int machine, const MachineGaps& gaps);
void add_loads(Formulation& model);
// The literals of an operation's choices that take no time.
std::vector<Literal> instant_choices(const Formulation& model, int op);

// breaks.cpp
// The range of a task's start, and of its mirror, in its machine's working time.
void add_working_window(Formulation& model, int choice, Alternative& task);
Time working_time(const Shop& shop, const Choice& choice, Time time);

// fixed_starts.cpp
void add_fixed_starts(Formulation& model);

// step.cpp
void add_step(Formulation& model);

// permutation.cpp
void add_ranks(Formulation& model);
void add_permutation(Formulation& model, const std::vector<MachineGaps>& gaps);

// pools.cpp
void add_pools(Formulation& model);
// For any resource without setups, whatever its capacity, and however long its operations run.
void add_pool(Formulation& model, int resource);
// The disjunct of two operations that take time, and cannot run together.
Literal add_apart(Formulation& model, int a, int b);
// `name` is that of the pool in a certificate.
void add_capacity(Formulation& model, const std::vector<Use>& uses, int capacity, const std::string& name);
// `crowding` is the reason of its timetable, and `end` is as for that.
void add_timetables(Formulation& model, const std::vector<Usage>& tasks, int capacity, const std::string& crowding,
                    const std::string& name, std::optional<View> end);
std::vector<Holding> holdings_of(const Formulation& model, int resource);

// skills.cpp
void add_skills(Formulation& model);
bool is_in_crew(const Shop& shop, const Schedule& schedule, int op, int person);

// people.cpp
void add_people(Formulation& model, bool with_edge_finding);

// absences.cpp
void add_absences(Formulation& model);
// Whether it may rest for what it holds, while its machine works.
bool rests_for_crew(const Shop& shop, int op);
// That of its machine, and of all that it is sure to hold.
const Calendar* sure_calendar(const Shop& shop, const Choice& choice);

// partial_absences.cpp
void add_partial_absence(Formulation& model, int resource);

// travel.cpp
void add_travel(Formulation& model);

// overlap.cpp
void add_inner_points(Formulation& model);
void add_overlap(Formulation& model);

// blocking.cpp
// Whether it may keep its machine for longer than its duration, in the machine's working time.
bool lingers(const Shop& shop, int op);
// when -> the choice `before` lets go of its machine, and `gap` of working time passes, before `after` starts.
void add_hand_over(Formulation& model, int before, Time gap, int after, Literal when);
// Those of the operations that linger. `precedes` is as add_one_at_a_time returns it.
void add_lingering(Formulation& model, int machine, const std::vector<Literal>& precedes, const MachineGaps& gaps);

// batches.cpp
// As add_one_at_a_time, where "precedes" is "is no later than".
std::vector<Literal> add_batch_machine(Formulation& model, int machine, const MachineGaps& gaps);
void add_batch_successions(Formulation& model, const std::vector<int>& choices, const std::vector<Literal>& precedes);
void add_batch_loads(Formulation& model);

}  // namespace shopsat
