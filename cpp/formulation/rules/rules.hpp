// The constraints of each rule, by the file that has them. encodings/rules has the clauses, under the same names.
#pragma once

#include "formulation/formulation.hpp"
#include "formulation/rules/machine_gaps.hpp"

namespace shopsat {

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

}  // namespace shopsat
