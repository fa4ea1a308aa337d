#include "formulation/formulation.hpp"

#include <algorithm>

#include "bounds/paths.hpp"
#include "formulation/identical_machines.hpp"
#include "formulation/identical_people.hpp"
#include "formulation/ranked_goal.hpp"
#include "formulation/reversal.hpp"
#include "formulation/rules/rules.hpp"
#include "propagators/unary_with_setups.hpp"

namespace shopsat {
namespace {
constexpr int kSmallestUnary = 3;  // for two tasks the disjunct sees everything

bool has_any(const Shop& shop, Features features) { return (shop.features.bits() & features.bits()) != 0; }

}  // namespace

// Integers come before Booleans, and a machine's pairs are made within the windows that its first setups leave.
Formulation::Formulation(const Shop& instance, Sum limit, FormulationOptions options, const Stop& stopper,
                         const std::function<void(Formulation&)>& extend)
    : shop(instance.checked(kSupported)),
      stop(stopper),
      spells_out_orders(options.journal && has_any(shop, {Feature::setups, Feature::blocking, Feature::overlap})),
      kernel(options.journal),
      head_(heads(shop)),
      latest_end_(latest_ends(shop, limit)) {
  const std::vector<MachineGaps> gaps = gaps_by_machine(shop, stop);
  rigid = options.rigid_jobs != RigidJobs::ordinary && jobs_are_rigid(*this, gaps);
  if (options.edge_finding && options.tours) tour_machine = machine_for_tour(*this);
  add_times();
  if (shop.has(Feature::overlap)) add_inner_points(*this);
  const bool with_tasks = shop.has(Feature::choices) || shop.has(Feature::breaks);
  if (with_tasks) add_choice_windows(*this);
  if (shop.has(Feature::permutation)) add_ranks(*this);
  goal = shop.is_plain ? shop.term->formulate(*this, limit) : ranked_goal(*this);
  if (with_tasks) add_choices(*this);
  add_operations();
  add_resources(gaps, options);
  goal->constrain();
  if (options.edge_finding) add_edge_finding();
  if (options.edge_finding && shop.has(Feature::choices)) add_loads(*this);
  if (options.edge_finding && shop.has(Feature::batches)) add_batch_loads(*this);
  if (options.break_symmetry) {
    break_reversal(*this);
    break_identical_machines(*this);
    if (!crews.empty() && !options.journal) break_identical_people(*this);
  }
  if (extend) extend(*this);
  poll(stop);
  using enum Feature;
  if (has_any(shop, {skills, absences, overlap, blocking, batches})) kernel.share_booleans();
  kernel.seal();
  goal->restrict(limit);
}

void Formulation::add_operations() {
  if (shop.hopeless) kernel.add_clause({kFalse});
  if (shop.has(Feature::fixed_starts)) add_fixed_starts(*this);
  if (shop.has(Feature::step)) add_step(*this);
  if (!rigid) add_arcs(*this);
  if (shop.has(Feature::travel)) add_travel(*this);
  if (shop.has(Feature::overlap)) add_overlap(*this);
  if (shop.has(Feature::skills)) add_skills(*this);
  if (has_any(shop, {Feature::absences, Feature::overlap})) add_absences(*this);
}

void Formulation::add_resources(const std::vector<MachineGaps>& gaps, FormulationOptions options) {
  if (shop.has(Feature::open_shop)) add_open_shop(*this);
  if (shop.has(Feature::setups)) add_first_setups(*this, gaps);
  if (rigid) {
    add_no_wait(*this, gaps, options);
  } else if (shop.has(Feature::permutation)) {
    add_permutation(*this, gaps);
  } else {
    add_machines(*this, gaps);
  }
  if (shop.hopeless) return;  // a pool may then be too small for one operation
  add_pools(*this);
  if (!crews.empty()) add_people(*this, options.edge_finding);
}

// A rigid job has one variable, and its operations are offsets from it. An end is a variable only where the duration
// varies.
void Formulation::add_times() {
  for (int op = 0; op < shop.size(); ++op) {
    const int first = shop.job_of(op).first;
    if (rigid && op > first) {
      start.push_back(start[first] + (head_[op] - head_[first]));
    } else {
      start.push_back({kernel.add_integer(head_[op], latest_end_[op] - shop.duration(op))});
    }
  }
  for (int op = 0; op < shop.size(); ++op) {
    const bool fixed = !shop.varies(op);
    end.push_back(fixed ? start[op] + shop.duration(op)
                        : Term{kernel.add_integer(head_[op] + shop.duration(op), latest_end_[op])});
  }
  meanings.push_back([this](const Schedule& schedule, Valuation& values) {
    for (int op = 0; op < shop.size(); ++op) {
      values.set(start[op], schedule.start[op]);
      values.set(end[op], shop.end(schedule, op));
    }
    for (const Disjunct& pair : disjuncts) {
      values.set(pair.a_first, schedule.start[pair.a] + pair.gap_after_a <= schedule.start[pair.b]);
    }
  });
}

void Formulation::add_completions() {
  if (!completions.empty()) return;
  const Times earliest = earliest_completions(shop, head_);
  for (const Job& job : shop.jobs) {
    if (!shop.has(Feature::open_shop)) {
      completions.push_back(end[job.last()]);
      continue;
    }
    completions.push_back({kernel.add_integer(
        earliest[count(completions)], *std::max_element(&latest_end_[job.first], &latest_end_[job.last()] + 1))});
    for (int op : shop.finals(job)) kernel.precedences.add(end[op], 0, completions.back(), kTrue);
  }
  meanings.push_back([this](const Schedule& schedule, Valuation& values) {
    for (int job = 0; job < count(completions); ++job)
      values.set(completions[job], shop.completion(shop.jobs[job], schedule));
  });
}

void Formulation::add_edge_finding() {
  std::ranges::stable_sort(unaries_, {}, &UnaryResource::optional);
  for (const UnaryResource& resource : unaries_) {
    const auto side = [&](int index) -> const Side& {
      return resource.optional ? kernel.optional_disjunctions.side(index) : kernel.disjunctions.side(index);
    };
    if (side(resource.side).size < kSmallestUnary) continue;
    std::shared_ptr<const Changeovers> setups;
    if (resource.machine != kNone && shop.has(Feature::setups))
      setups = std::make_shared<Changeovers>(shop, shop.machines[resource.machine]);
    const bool with_setups = setups && setups->most() > 0;
    const Ground ground = kernel.grounds.add(with_setups ? "changeover " + std::to_string(resource.machine)
                                                         : "overload " + resource.name);
    for (int index : {resource.side, resource.side + 1}) {
      if (with_setups) {
        kernel.add_propagator<UnaryWithSetups>(side(index), side(index ^ 1), setups, ground);
      } else {
        kernel.add_propagator<Unary>(side(index), side(index ^ 1), ground);
      }
    }
  }
}

Literal Formulation::add_boolean(const char* word, std::vector<int> numbers) {
  const Literal literal = kernel.add_boolean();
  names.push_back({literal.view, word, std::move(numbers)});
  return literal;
}

Literal Formulation::add_disjunct(int a, int b, Time gap_after_a, Time gap_after_b, Disjunct::Kind kind) {
  if (!spells_out_orders || (kind != Disjunct::kMachine && !shop.has(Feature::overlap))) {
    if (shop.in_sequence(a, b)) return kTrue;
    if (kernel.trail.high(end[a]) - shop.duration(a) + gap_after_a <= kernel.trail.low(start[b])) return kTrue;
    if (kernel.trail.high(end[b]) - shop.duration(b) + gap_after_b <= kernel.trail.low(start[a])) return kFalse;
  }
  const Literal a_first = kernel.add_boolean();
  disjuncts.push_back({a_first, a, b, gap_after_a, gap_after_b, kind});
  if (shop.in_sequence(a, b)) kernel.add_clause({a_first}, kCycle);
  return a_first;
}

std::vector<Task> Formulation::tasks(const std::vector<int>& ops) const {
  std::vector<Task> result;
  for (int op : ops) result.push_back({start[op], shop.duration(op)});
  return result;
}

OptionalTask Formulation::task_of(int choice) const {
  if (!has_tasks(shop.choices[choice].op)) return whole(shop.choices[choice].op);
  const Alternative& own = alternatives[choice];
  return {{own.start}, {own.mirror}, own.duration, own.present};
}

Schedule Formulation::oriented(Schedule schedule) const {
  for (const auto& orient : orientations) orient(schedule);
  return schedule;
}

Schedule Formulation::earliest_schedule() const {
  Times starts;
  for (Term term : start) starts.push_back(kernel.trail.low(term));
  Schedule schedule = shop.schedule(std::move(starts));
  for (int choice = 0; choice < count(alternatives); ++choice) {
    if (kernel.trail.holds(alternatives[choice].present)) schedule.choice[shop.choices[choice].op] = choice;
  }
  for (const auto& read : readings) read(schedule);
  return schedule;
}

}  // namespace shopsat
