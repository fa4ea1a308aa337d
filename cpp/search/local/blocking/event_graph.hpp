// The sequences of a blocking shop, of which some jobs may be out. An *event* is the start of an operation, or those of
// several jobs that swap machines at one instant. Between events there is no cycle.
#pragma once

#include "model/shop.hpp"

namespace shopsat::blocking {

// Where an operation goes: a choice, and the place in that machine's sequence as it was before its job came.
struct Place {
  int choice;
  int position;

  bool operator==(const Place&) const = default;
};

struct Orders {
  std::vector<std::vector<int>> sequences;  // by machine: operations
  std::vector<int> choice;                  // by operation

  bool operator==(const Orders&) const = default;
};

class EventGraph {
 public:
  // So long after the start of `op`.
  struct Moment {
    int op;
    Time later;
  };

  struct Arc {
    int from;  // an event
    Time length;
  };

  // All jobs are out at first.
  explicit EventGraph(const Shop& shop);

  const Shop& shop() const { return shop_; }
  const Orders& orders() const { return orders_; }
  // These have all jobs in.
  void assign(const Orders& orders);
  void assign(const Schedule& schedule);
  // Returns where it was.
  std::vector<Place> take_out(int job);
  void put_in(int job, std::span<const Place> places);

  // Finds the events, in an order that the arcs lead forward in, and their times. All below needs it after a change.
  void time();
  int events() const { return count(heads_); }
  int event(int op) const { return event_[op]; }
  Time head(int event) const { return heads_[event]; }
  Time tail(int event) const { return tails_[event]; }  // from it to the end of all
  Time makespan() const { return makespan_; }
  // The first event in that order that is not before `time`, or about that.
  int event_near(Time time) const;
  Schedule schedule() const;

  Time duration(int op) const { return shop_.choices[orders_.choice[op]].duration; }
  Time lag_after(int op) const { return lags_[op]; }
  // When it lets go of its machine.
  Moment leaving(int op) const { return shop_.blocks(op) ? Moment{op + 1, 0} : Moment{op, duration(op)}; }

  std::span<const Arc> arcs_into(int event) const {
    return {arcs_.data() + first_arc_[event], arcs_.data() + first_arc_[event + 1]};
  }

 private:
  void advance(int job);
  int awaited_by(int job) const;
  void add_event(std::span<const int> jobs);
  void find_tails();

  const Shop& shop_;
  Times lags_;  // by operation
  Orders orders_;
  std::vector<bool> is_in_;  // by job

  std::vector<int> before_;   // by operation: on its machine
  std::vector<int> next_;     // by job: its first operation that has no event yet
  std::vector<int> waiting_;  // jobs, each for the one after it
  std::vector<int> place_;    // by job: among those, or kNone
  std::vector<int> event_;    // by operation
  std::vector<Arc> arcs_;
  std::vector<int> first_arc_;  // by event, as the next two are
  Times heads_;
  Times tails_;
  Time makespan_ = 0;
};

}  // namespace shopsat::blocking
