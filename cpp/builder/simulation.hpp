// Simulates the plant, event by event: a machine that comes free takes the waiting operation with the best key, with
// the recipe's charges added. An operation waits at all of its machines at once. It is the parallel generation scheme,
// or dispatching.
#pragma once

#include <queue>

#include "builder/bookings.hpp"
#include "builder/queues.hpp"

namespace shopsat {

class Simulation {
 public:
  Simulation(const Shop& shop, Bookings& bookings);

  // Books all that is not yet booked.
  void run(const Recipe& recipe);
  // Events and entries of queues, so far.
  int64_t visits() const { return visits_; }

 private:
  struct Machine {
    int last = kNone;  // the choice that it took last
    Time free_from = 0;
    Time wakes_at = kNone;  // if it is to look at its queue again
  };

  struct Candidate {
    Slot slot;
    double key;
  };

  // By time; then arrivals before machines, which are numbered after the operations.
  using Event = uint64_t;

  void schedule(Sum time, int subject) { events_.push(static_cast<Event>(time) << 32 | static_cast<Event>(subject)); }
  void announce(int op);
  void release(int first, int end);
  void arrive(int op);
  void wake(int machine, Time time);
  void decide(int machine);
  Time first_room(int machine);
  Candidate best_in_queue(int machine);
  void search_lane(int machine, int lane, int place, double least_charge, Candidate& best);
  void prefer_better_machine(Slot& slot);
  void start(const Slot& slot);
  void take(const Slot& slot);
  void fill_batch(int first);

  const Shop& shop_;
  Bookings& bookings_;
  const Recipe* recipe_ = nullptr;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  Queues queues_;
  std::vector<Machine> machines_;
  std::vector<std::pair<double, int>> awake_;       // machines, each with its best key
  std::vector<std::pair<double, int>> by_promise_;  // lanes, each with the least that it can offer
  std::vector<int> missing_;                        // by operation: those before it that are not booked
  std::vector<std::pair<double, int>> members_;     // choices that may join a batch, each with its key
  Times ready_;
  Time now_ = 0;
  int looks_left_ = 0;
  int64_t delays_left_ = 0;
  std::vector<Time> rooms_;  // by lane of the machine at hand: when its needs are next free
  int64_t visits_ = 0;
};

}  // namespace shopsat
