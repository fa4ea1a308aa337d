// A plan's moves. Its times are in timing.cpp.
#include "plan/plan.hpp"

#include <array>
#include <cassert>
#include <utility>

namespace shopsat {
namespace {
// A deadlock or an impossible maximum lag raises the same starts for ever. A move gives up soon, and a new plan late.
constexpr int kRaisesInMove = 12;
constexpr int kRaisesInNewPlan = 400;

bool is_simple(const Shop& shop) {
  return std::ranges::none_of(std::array{Feature::absences, Feature::partial_absences, Feature::travel,
                                         Feature::overlap, Feature::blocking, Feature::batches},
                              [&](Feature rule) { return shop.has(rule); });
}

}  // namespace

Plan::Plan(const Shop& shop)
    : shop_(shop.checked(kSupported)),
      is_simple_(is_simple(shop)),
      fitter_(shop),
      sequences_(shop),
      schedule_(shop.schedule(Times(shop.size()))),
      ends_(shop.size()),
      reach_(sequences_.holds()),
      floors_(shop.back_arcs.empty() && is_simple_ ? 0 : shop.size()),
      hours_(is_simple_ ? 0 : shop.size()),
      labels_(shop.has(Feature::batches) ? shop.size() : 0),
      waits_(shop.is_regular ? 0 : shop.size()),
      score_(shop),
      fence_(shop.size()),
      is_fenced_(shop.size()),
      most_raises_(kRaisesInMove),
      stale_(shop.size()),
      returns_(hours_.size()) {}

// Where the earliest starts are not found in time, the operations that may be pulled on stay where they were.
void Plan::assign(const Schedule& model) {
  assert(&model != &schedule_ && fence_ == shop_.size());
  schedule_.choice = model.choice;
  sequences_.assign(in_time_order(shop_, model.start), model);
  for (int op = 0; op < count(waits_); ++op) waits_[op] = shop_.wait(choice(op), model.start[op]);
  for (int op = 0; op < count(hours_); ++op) find_hours(op);
  if (!labels_.empty()) label_batches(model);
  most_raises_ = kRaisesInNewPlan;
  empty_ = !time_anew(Times(shop_.size())) && !time_anew(model.start);
  most_raises_ = kRaisesInMove;
}

// What would overfill a batch runs alone.
void Plan::label_batches(const Schedule& model) {
  std::vector<Sum> loads(shop_.machines.size());
  for (int op : sequences_.list()) {
    const int machine = shop_.choices[choice(op)].machine;
    labels_[op] = model.start[op];
    if (sequences_[op].resource == kNone) continue;
    loads[machine] = shop_.sizes[op] + (joins(op) ? loads[machine] : 0);
    if (joins(op) && loads[machine] > shop_.resources[machine].room) labels_[op] = new_label();
  }
}

void Plan::find_hours(int op) {
  hours_[op] = &fitter_.hours(choice(op));
  if (!shop_.has(Feature::absences) || shop_.choices[choice(op)].duration == 0) return;
  for (const Requirement& required : shop_.beyond_machine(op))
    hours_[op] = &fitter_.joint(*hours_[op], shop_.met_by(schedule_, required));
}

bool Plan::time_anew(const Times& floors) {
  for (int op = 0; op < count(hours_); ++op) floors_[op] = {floors[op]};
  for (const OperationArc& arc : shop_.back_arcs) floors_[arc.to.op] = {floors[arc.to.op], 1, move_};
  for (int op = 0; op < shop_.size(); ++op) set(op, {0, kUntimed});
  touched_ = sequences_.list();
  const bool timed = retime();
  keep();
  return timed;
}

void Plan::make(const Placing& placing) {
  const int op = placing.op;
  old_places_.push_back({op, position(op), placing.entry, schedule_.choice[placing.entry], label(op)});
  if (is_simple_) return relocate(placing, true);
  touch_batches_around(op);
  relocate(placing, true);
  touch_batches_around(op);
  if (placing.option != old_places_.back().option) touch_all_behind(op);
}

void Plan::place(int op, int position, int choice) { make({op, position, op, choice, label(op)}); }

void Plan::seat(int op, int entry, int option) { make({op, position(op), entry, option, label(op)}); }

void Plan::relabel(int op, Sum label) { make({op, position(op), op, choice(op), label}); }

// The next batch may have been blocked by a member.
void Plan::touch_batches_around(int op) {
  if (labels_.empty() || shop_.resources[shop_.choices[choice(op)].machine].room == 0) return;
  const int after = sequences_[op].after;
  const bool blocks = shop_.has(Feature::blocking) && after != kNone;
  for (int each : {op, sequences_[op].before, after, blocks ? sequences_[last_member(after)].after : kNone}) {
    if (each != kNone) touched_.push_back(each);
  }
}

// With another machine or crew it may travel further, or rest at other times, although its run is the same.
void Plan::touch_all_behind(int op) {
  for (const OperationArc& arc : shop_.out_of(op)) touched_.push_back(arc.to.op);
  if (!shop_.has(Feature::partial_absences)) return;
  for (int hold : sequences_.beyond_machine(op))
    for_those_held_up(hold, end(op), [&](int other) { touched_.push_back(other); });
}

bool Plan::wait_for(int op, Time start) {
  const Time until = shop_.wait(choice(op), start);
  if (until == wait(op)) return false;
  old_times_.emplace_back(&waits_[op], std::exchange(waits_[op], until));
  touched_.push_back(op);
  return true;
}

void Plan::relocate(const Placing& placing, bool touching) {
  const int op = placing.op;
  visits_ += kRetiming + std::abs(placing.position - position(op)) / 2;
  const bool is_other = std::exchange(schedule_.choice[placing.entry], placing.option) != placing.option;
  if (touching && is_other) touched_.push_back(op);
  sequences_.shift(op, placing.position);
  if (!is_simple_) {
    if (is_other) find_hours(op);
    if (!labels_.empty()) labels_[op] = placing.label;
  }
  const auto touch_followers = [&](int hold) {
    if (touching) for_those_held_up(hold, hold == op ? kNone : end(op), [&](int other) { touched_.push_back(other); });
  };
  const auto settle = [&](int hold) {
    const int resource = sequences_.resource_for(hold, schedule_);
    if (sequences_.is_settled(hold, resource)) return;
    touch_followers(hold);
    sequences_.settle(hold, resource);
    touch_followers(hold);
    if (touching) touched_.push_back(op);
  };
  const int follower = sequences_[op].after;
  settle(op);
  for (int hold : sequences_.beyond_machine(op)) settle(hold);
  if (shop_.is_plain) return;
  for (int each : {op, follower, sequences_[op].after}) {
    if (each != kNone) revalue(each);
  }
}

void Plan::keep() {
  ++move_;
  kept_rank_ = score_.rank();
  touched_.clear();
  stale_.clear();
  old_places_.clear();
  old_runs_.clear();
  old_times_.clear();
}

void Plan::undo() {
  for (const Placing& placing : std::views::reverse(old_places_)) relocate(placing, false);
  for (const auto& [op, run] : std::views::reverse(old_runs_)) set(op, run);
  for (const auto& [where, time] : std::views::reverse(old_times_)) *where = time;
  keep();
}

bool Plan::keep_unless_worse() {
  const bool kept = retime() && score_.rank() <= kept_rank_;
  kept ? keep() : undo();
  return kept;
}

void Plan::hold_at_fence(int op) {
  if (!is_fenced_[op]) fenced_.push_back(op);
  is_fenced_[op] = true;
}

// If maximum lags stand in the way, the operations stay as late as they are.
void Plan::take_down_fence() {
  fence_ = shop_.size();
  if (empty_ || fenced_.empty()) return;
  touched_ = fenced_;
  if (!keep_unless_worse()) return;
  for (int op : fenced_) is_fenced_[op] = false;
  fenced_.clear();
}

}  // namespace shopsat
