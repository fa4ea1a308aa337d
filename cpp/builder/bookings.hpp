// A schedule in the making. Fixed starts are reserved first, and all else is fitted around them. Operations that
// maximum lags or blocking tie together, a *train*, are booked at one go. So no lag is ever left to chance, and no
// machine is blocked by a job that has nowhere to go.
#pragma once

#include "builder/hiring.hpp"
#include "builder/routes.hpp"
#include "plan/score.hpp"

namespace shopsat {

class Bookings {
 public:
  Bookings(const Shop& shop, const Stop& stop);

  // `recipe` must last until the schedule is complete.
  void begin(const Recipe& recipe);
  // Books the train that begins with `op`, from `from` on. All that precedes it must be booked.
  // With `slot`, that is where its first operation tries first. Returns the operation after its last.
  int book(int op, Sum from, const Slot* slot = nullptr);
  // Takes back the operations from `first` up to `end`, which are booked.
  void cancel(int first, int end);
  // Whether a train has found no room: it is longer than any shift, or a setup is longer than its lag.
  // That search can be long, and so it also ends when it is stopped.
  bool failed() const { return failed_; }

  bool is_booked(int op) const { return states_[op] == kBooked; }
  // On any of its machines.
  Sum ready(int op) const;
  // When one that is booked, with its train, lets go of its machine.
  Time leaves(int op) const { return shop_.blocks(op) ? std::max(ends_[op], schedule_.start[op + 1]) : ends_[op]; }
  auto choices_of(int op) const {
    return recipe_->choices.empty() ? shop_.choices_of(op)
                                    : std::views::iota(recipe_->choices[op], recipe_->choices[op] + 1);
  }
  // `from` must be no sooner than it is ready.
  Slot fit(int choice, Sum from, Sum stays_until = 0) {
    if (choices_differ_ && !is_reserving_) from = std::max(from, ready_on(choice));
    const Wish wish = timelines_.wish(choice, stays_until);
    return is_staffed(choice) ? hiring_.fit(wish, from, *recipe_) : Slot{choice, timelines_.fit(wish, from)};
  }
  Time room_in_pools(int op, Time from) {
    from = timelines_.room_in_pools(op, from);
    return shop_.needs(op).empty() ? from : hiring_.room(op, from);
  }
  // When it ends, with the charge for a slow machine.
  double price(const Slot& slot) const {
    return slot.run.end + recipe_->charges.slowness * shop_.choices[slot.choice].duration;
  }

  const Schedule& schedule() const { return schedule_; }
  const Times& ends() const { return ends_; }
  int64_t visits() const { return timelines_.visits() + hiring_.visits(); }

 private:
  enum State : uint16_t { kOpen, kReserved, kBooked };

  // What those behind it in its train have asked of an operation.
  struct Demand {
    Sum end = 0;
    Sum leaves = 0;
  };

  bool follows_in_train(int op) const {
    return op < shop_.size() && (!shop_.back_from(op).empty() || shop_.blocks(op - 1));
  }
  bool is_staffed(int choice) const {
    return !shop_.needs(shop_.choices[choice].op).empty() && shop_.choices[choice].duration > 0;
  }
  Time time(Point point) const {
    return point.mark == Point::kStart ? schedule_.start[point.op]
                                       : (point.mark == Point::kSent ? sent_ : ends_)[point.op];
  }
  Sum ready_on(int choice) const {
    return ready_time(shop_, schedule_, choice, [&](Point point) { return time(point); });
  }
  Slot slot_of(int op) const { return {schedule_.choice[op], {schedule_.start[op], ends_[op]}}; }
  int book_train(int first, Sum from, const Slot* slot);
  bool keeps_reservation(int op, int before, const Demand& demand) const;
  Slot best_slot(int op, int before, Sum ready, const Demand& demand);
  bool couple(int op, const Slot& slot, Demand& before);
  void enter(const Slot& slot, State state);
  void cancel(int op);

  const Shop& shop_;
  const Stop& stop_;
  const Recipe* recipe_ = nullptr;
  const bool choices_differ_;  // in when an operation is ready
  Timelines timelines_;
  Hiring hiring_;
  Routes routes_;
  Schedule schedule_;
  Times ends_;
  Times sent_;  // by operation, with overlap
  std::vector<State> states_;
  std::vector<int> fixed_;       // the operations to reserve, in order of time
  std::vector<Demand> demands_;  // along the train
  bool is_reserving_ = false;    // then nothing is known of what precedes an operation
  bool failed_ = false;
};

}  // namespace shopsat
