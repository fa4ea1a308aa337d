#include "heuristics/dispatch.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

#include "model/fit.hpp"

namespace shopsat {

namespace {

// Simulates the shop, event by event. Operations are held by rank, their place in the priority order.
class Dispatcher {
 public:
  Dispatcher(const Shop& shop, const std::vector<int>& priority)
      : shop_(shop),
        priority_(priority),
        rank_(shop.size()),
        schedule_(shop.schedule(Times(shop.size()))),
        unfinished_(shop.size()),
        machines_(shop.machines.size()),
        jobs_(shop.jobs.size()),
        free_operators_(shop.operators ? shop.operators : shop.size()) {
    for (int rank = 0; rank < shop.size(); ++rank) rank_[priority[rank]] = rank;
    for (int op = 0; op < shop.size(); ++op) {
      unfinished_[op] = count(shop.into(op));
      if (unfinished_[op] == 0) announce(op);
    }
  }

  Schedule run() {
    while (!events_.empty()) {
      now_ = std::get<0>(events_.top());
      while (!events_.empty() && std::get<0>(events_.top()) == now_) {
        const auto [time, kind, op] = events_.top();
        events_.pop();
        kind == kReady ? arrive(op) : finish(op);
      }
      while (free_operators_ > 0 && waiting_jobs_ > 0 && start_next()) {
      }
    }
    return schedule_;
  }

 private:
  enum Kind { kEnd, kReady };
  using Event = std::tuple<Time, Kind, int>;
  struct Machine {
    std::set<int> queue;  // ranks
    Previous last;
    bool busy = false;
  };
  struct JobState {
    int queued = 0;
    bool busy = false;
  };

  void arrive(int op) {
    if (shop_.duration(op) == 0) {
      schedule_.start[op] = now_;
      release_successors(op);
      return;
    }
    Machine& machine = machine_of(op);
    withdraw(machine);
    machine.queue.insert(rank_[op]);
    offer(machine);
    JobState& job = jobs_[shop_.ops[op].job];
    if (job.queued++ == 0 && !job.busy) ++waiting_jobs_;
  }

  void finish(int op) {
    machine_of(op).busy = false;
    offer(machine_of(op));
    JobState& job = jobs_[shop_.ops[op].job];
    job.busy = false;
    if (job.queued > 0) ++waiting_jobs_;
    ++free_operators_;
    release_successors(op);
  }

  void release_successors(int op) {
    for (const Precedence& arc : shop_.out_of(op)) {
      if (--unfinished_[arc.after] == 0) announce(arc.after);
    }
  }

  void announce(int op) { events_.emplace(static_cast<Time>(ready_time(shop_, schedule_, op)), kReady, op); }

  bool start_next() {
    for (int first : idle_) {
      for (int rank : machine_of(priority_[first]).queue) {
        if (jobs_[shop_.ops[priority_[rank]].job].busy) continue;
        start(priority_[rank]);
        return true;
      }
    }
    return false;
  }

  void start(int op) {
    Machine& machine = machine_of(op);
    const int choice = schedule_.choice[op];
    schedule_.start[op] = static_cast<Time>(earliest_start(shop_, choice, now_, machine.last));
    withdraw(machine);
    machine.queue.erase(rank_[op]);
    machine.last = {choice, shop_.end(schedule_, op)};
    machine.busy = true;
    JobState& job = jobs_[shop_.ops[op].job];
    job.busy = true;
    --job.queued;
    --waiting_jobs_;
    --free_operators_;
    events_.emplace(shop_.end(schedule_, op), kEnd, op);
  }

  Machine& machine_of(int op) { return machines_[shop_.chosen(schedule_, op).machine]; }
  void offer(const Machine& machine) {
    if (!machine.busy && !machine.queue.empty()) idle_.insert(*machine.queue.begin());
  }
  void withdraw(const Machine& machine) {
    if (!machine.busy && !machine.queue.empty()) idle_.erase(*machine.queue.begin());
  }

  const Shop& shop_;
  const std::vector<int>& priority_;
  std::vector<int> rank_;
  Schedule schedule_;
  std::vector<int> unfinished_;  // by operation: how many of those before it
  std::vector<Machine> machines_;
  std::vector<JobState> jobs_;
  std::set<int> idle_;  // the first rank in the queue of each idle machine
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  int free_operators_;
  int waiting_jobs_ = 0;  // those that are not busy and have an operation queued
  Time now_ = 0;
};

}  // namespace

Schedule dispatch(const Shop& shop, const std::vector<int>& priority) {
  return Dispatcher(shop.checked(kDispatchSupports), priority).run();
}

}  // namespace shopsat
