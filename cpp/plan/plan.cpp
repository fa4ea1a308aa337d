// A plan's moves. Its times are in timing.cpp.
#include "plan/plan.hpp"

#include <cassert>
#include <utility>

namespace shopsat {
namespace {
// Maximum lags that no times can keep raise the same starts for ever. A move gives up soon, and a new plan late.
constexpr int kRaisesInMove = 12;
constexpr int kRaisesInNewPlan = 400;
}  // namespace

Plan::Plan(const Shop& shop)
    : shop_(shop.checked(kSupported)),
      fitter_(shop),
      sequences_(shop),
      schedule_(shop.schedule(Times(shop.size()))),
      ends_(shop.size()),
      reach_(sequences_.holds()),
      floors_(shop.back_arcs.empty() ? 0 : shop.size()),
      waits_(shop.is_regular ? 0 : shop.size()),
      score_(shop),
      fence_(shop.size()),
      is_fenced_(shop.size()),
      most_raises_(kRaisesInMove),
      stale_(shop.size()) {}

// Where the earliest starts are not found in time, the operations that maximum lags pull on stay where they were.
void Plan::assign(const Schedule& model) {
  assert(&model != &schedule_ && fence_ == shop_.size());
  schedule_.choice = model.choice;
  sequences_.assign(in_time_order(shop_, model.start), model);
  for (int op = 0; op < count(waits_); ++op) waits_[op] = shop_.wait(choice(op), model.start[op]);
  most_raises_ = kRaisesInNewPlan;
  empty_ = !time_anew(Times(shop_.size())) && !time_anew(model.start);
  most_raises_ = kRaisesInMove;
}

bool Plan::time_anew(const Times& floors) {
  for (const OperationArc& arc : shop_.back_arcs) floors_[arc.to.op] = {floors[arc.to.op], 1, move_};
  for (int op = 0; op < shop_.size(); ++op) set(op, {0, kUntimed});
  touched_ = sequences_.list();
  const bool timed = retime();
  keep();
  return timed;
}

void Plan::place(int op, int position, int choice) {
  old_places_.push_back({op, this->position(op), this->choice(op)});
  relocate({op, position, choice}, true);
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
  if (touching && placing.choice != choice(op)) touched_.push_back(op);
  sequences_.shift(op, placing.position);
  schedule_.choice[op] = placing.choice;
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
