// A schedule in the making. Fixed starts are reserved first, and all else is fitted around them. Operations that
// maximum lags tie together, a *train*, are booked at one go, so no lag is ever left to chance.
#pragma once

#include "builder/recipe.hpp"
#include "builder/timelines.hpp"
#include "plan/score.hpp"

namespace shopsat {

class Bookings {
 public:
  struct Slot {
    int choice;
    Run run;
  };

  Bookings(const Shop& shop, const Stop& stop);

  // `recipe` must last until the schedule is complete.
  void begin(const Recipe& recipe);
  // Books the train that begins with `op`, from `from` on. All that precedes it must be booked.
  // With `slot`, that is where its first operation tries first. Returns the operation after its last.
  int book(int op, Sum from, const Slot* slot = nullptr);
  // Takes back a job that is wholly booked.
  void cancel(const Job& job);
  // Whether a train has found no room: it is longer than any shift, or a setup is longer than its lag.
  // That search can be long, and so it also ends when it is stopped.
  bool failed() const { return failed_; }

  bool is_booked(int op) const { return states_[op] == kBooked; }
  Sum ready(int op) const;
  auto choices_of(int op) const {
    return recipe_->choices.empty() ? shop_.choices_of(op)
                                    : std::views::iota(recipe_->choices[op], recipe_->choices[op] + 1);
  }
  Slot fit(int choice, Sum ready) { return {choice, timelines_.fit(choice, ready)}; }
  Time room_in_pools(int op, Time from) { return timelines_.room_in_pools(op, from); }
  // When it ends, with the charge for a slow machine.
  double price(const Slot& slot) const {
    return slot.run.end + recipe_->charges.slowness * shop_.choices[slot.choice].duration;
  }

  const Schedule& schedule() const { return schedule_; }
  const Times& ends() const { return ends_; }
  int64_t visits() const { return timelines_.visits(); }

 private:
  enum State : uint16_t { kOpen, kReserved, kBooked };

  bool follows_in_train(int op) const { return op < shop_.size() && !shop_.back_from(op).empty(); }
  Time time(Point point) const { return point.mark == Point::kStart ? schedule_.start[point.op] : ends_[point.op]; }
  Slot slot_of(int op) const { return {schedule_.choice[op], {schedule_.start[op], ends_[op]}}; }
  Slot best_slot(int op, Sum ready, Sum least_end);
  void enter(const Slot& slot, State state);
  void cancel(int op);

  const Shop& shop_;
  const Stop& stop_;
  const Recipe* recipe_ = nullptr;
  Timelines timelines_;
  Schedule schedule_;
  Times ends_;
  std::vector<State> states_;
  std::vector<int> fixed_;       // the operations to reserve, in order of time
  std::vector<Sum> least_ends_;  // along the train
  bool failed_ = false;
};

}  // namespace shopsat
