#include "bounds/dispatch.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

namespace shopsat {

namespace {

// Simulates the shop, event by event. Operations are held by rank, their place in the priority order.
class Dispatcher {
 public:
  Dispatcher(const Shop& shop, const std::vector<int>& priority)
      : shop_(shop),
        priority_(priority),
        rank_(shop.size()),
        starts_(shop.size()),
        machines_(shop.machines.size()),
        jobs_(shop.jobs.size()),
        free_operators_(shop.operators ? shop.operators : shop.size()) {
    for (int rank = 0; rank < shop.size(); ++rank) rank_[priority[rank]] = rank;
    for (const Job& job : shop.jobs) {
      for (int op = job.first; op < (shop.open ? job.end : job.first + 1); ++op)
        events_.emplace(job.release, kReady, op);
    }
  }

  Starts run() {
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
    return starts_;
  }

 private:
  enum Kind { kEnd, kReady };
  using Event = std::tuple<Time, Kind, int>;
  struct Machine {
    std::set<int> queue;  // ranks
    int last = kNone;
    bool busy = false;
  };
  struct JobState {
    int queued = 0;
    bool busy = false;
  };

  void arrive(int op) {
    if (shop_.duration(op) == 0) {
      starts_[op] = now_;
      release_successor(op);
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
    release_successor(op);
  }

  void release_successor(int op) {
    if (!shop_.open && op < shop_.job_of(op).last()) events_.emplace(now_ + shop_.ops[op].min_lag, kReady, op + 1);
  }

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
    const Time free_since = machine.last == kNone ? 0 : starts_[machine.last] + shop_.duration(machine.last);
    starts_[op] = std::max(now_, free_since + shop_.setup(machine.last, op));
    withdraw(machine);
    machine.queue.erase(rank_[op]);
    machine.last = op;
    machine.busy = true;
    JobState& job = jobs_[shop_.ops[op].job];
    job.busy = true;
    --job.queued;
    --waiting_jobs_;
    --free_operators_;
    events_.emplace(starts_[op] + shop_.duration(op), kEnd, op);
  }

  Machine& machine_of(int op) { return machines_[shop_.ops[op].machine]; }
  void offer(const Machine& machine) {
    if (!machine.busy && !machine.queue.empty()) idle_.insert(*machine.queue.begin());
  }
  void withdraw(const Machine& machine) {
    if (!machine.busy && !machine.queue.empty()) idle_.erase(*machine.queue.begin());
  }

  const Shop& shop_;
  const std::vector<int>& priority_;
  std::vector<int> rank_;
  Starts starts_;
  std::vector<Machine> machines_;
  std::vector<JobState> jobs_;
  std::set<int> idle_;  // the first rank in the queue of each idle machine
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  int free_operators_;
  int waiting_jobs_ = 0;  // those that are not busy and have an operation queued
  Time now_ = 0;
};

}  // namespace

Starts dispatch(const Shop& shop, const std::vector<int>& priority) { return Dispatcher(shop, priority).run(); }

}  // namespace shopsat
