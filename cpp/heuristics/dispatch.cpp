#include "heuristics/dispatch.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

#include "model/fit.hpp"

namespace shopsat {

namespace {

constexpr int kMostPassed = 20;     // in one queue, for want of a pool: that keeps the work linear
constexpr int kMostCompared = 100;  // for their urgency, for the same reason
constexpr int kSlowness = 3;  // a slower machine delays those behind the operation too, so its time counts this often

// Simulates the shop, event by event. Operations are held by rank, their place in the priority order.
class Dispatcher {
 public:
  Dispatcher(const Shop& shop, const std::vector<int>& priority, const std::vector<int>& choices,
             const Urgency& urgency)
      : shop_(shop),
        priority_(priority),
        urgency_(urgency),
        rank_(shop.size()),
        schedule_(shop.schedule(Times(shop.size()))),
        unfinished_(shop.size()),
        machines_(shop.machines.size()),
        jobs_(shop.jobs.size()),
        chooses_(choices.empty()) {
    if (!chooses_) schedule_.choice = choices;
    for (const Resource& resource : shop.resources) free_.push_back(resource.capacity);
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
      while (!(shop_.operators() && free_.back() == 0) && waiting_jobs_ > 0 && start_next()) {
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
    Sum waiting = 0;  // the work in its queue
    bool busy = false;
  };

  struct JobState {
    int queued = 0;
    bool busy = false;
  };

  void choose(int op) {
    schedule_.choice[op] = std::ranges::min(shop_.choices_of(op), {}, [&](int index) {
      const Choice& choice = shop_.choices[index];
      const Machine& machine = machines_[choice.machine];
      return std::max<Sum>(now_, machine.last.free_from) + machine.waiting + Sum{kSlowness} * choice.duration;
    });
  }

  void arrive(int op) {
    if (chooses_ && shop_.duration(op) > 0) choose(op);
    if (shop_.chosen(schedule_, op).duration == 0) {
      schedule_.start[op] = now_;
      release_successors(op);
      return;
    }
    Machine& machine = machine_of(op);
    withdraw(machine);
    machine.queue.insert(rank_[op]);
    machine.waiting += shop_.chosen(schedule_, op).duration;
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
    for (const Requirement& required : shop_.beyond_machine(op)) free_of(required) += required.amount;
    release_successors(op);
  }

  void release_successors(int op) {
    for (const OperationArc& arc : shop_.out_of(op)) {
      if (--unfinished_[arc.to.op] == 0) announce(arc.to.op);
    }
  }

  void announce(int op) { events_.emplace(static_cast<Time>(ready_time(shop_, schedule_, op)), kReady, op); }

  bool start_next() {
    for (int first : idle_) {
      if (const int op = next_of(machine_of(priority_[first])); op != kNone) {
        start(op);
        return true;
      }
    }
    return false;
  }

  int next_of(const Machine& machine) {
    int best = kNone;
    double most = 0;
    int passed = 0;
    int compared = 0;
    for (int rank : machine.queue) {
      const int op = priority_[rank];
      if (jobs_[shop_.ops[op].job].busy) continue;
      if (std::ranges::any_of(shop_.beyond_machine(op),
                              [&](const Requirement& required) { return required.amount > free_of(required); })) {
        if (++passed == kMostPassed) break;
        continue;
      }
      if (!urgency_ || shop_.is_fixed(op)) return op;
      const double own = urgency_(op, now_, shop_.setup(machine.last.choice, schedule_.choice[op]));
      if (best == kNone || own > most) std::tie(best, most) = std::pair(op, own);
      if (++compared == kMostCompared) break;
    }
    return best;
  }

  void start(int op) {
    Machine& machine = machine_of(op);
    const int choice = schedule_.choice[op];
    schedule_.start[op] = static_cast<Time>(earliest_start(shop_, choice, now_, machine.last));
    withdraw(machine);
    machine.queue.erase(rank_[op]);
    machine.waiting -= shop_.choices[choice].duration;
    machine.last = left_by(shop_, schedule_, op);
    machine.busy = true;
    JobState& job = jobs_[shop_.ops[op].job];
    job.busy = true;
    --job.queued;
    --waiting_jobs_;
    for (const Requirement& required : shop_.beyond_machine(op)) free_of(required) -= required.amount;
    events_.emplace(shop_.end(schedule_, op), kEnd, op);
  }

  int& free_of(const Requirement& required) { return free_[shop_.met_by(schedule_, required)]; }
  Machine& machine_of(int op) { return machines_[shop_.chosen(schedule_, op).machine]; }
  void offer(const Machine& machine) {
    if (!machine.busy && !machine.queue.empty()) idle_.insert(*machine.queue.begin());
  }
  void withdraw(const Machine& machine) {
    if (!machine.busy && !machine.queue.empty()) idle_.erase(*machine.queue.begin());
  }

  const Shop& shop_;
  const std::vector<int>& priority_;
  const Urgency& urgency_;
  std::vector<int> rank_;
  Schedule schedule_;
  std::vector<int> unfinished_;  // by operation: how many of those before it
  std::vector<Machine> machines_;
  std::vector<JobState> jobs_;
  std::set<int> idle_;  // the first rank in the queue of each idle machine
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  std::vector<int> free_;  // by resource
  bool chooses_;
  int waiting_jobs_ = 0;  // those that are not busy and have an operation queued
  Time now_ = 0;
};

}  // namespace

Schedule dispatch(const Shop& shop, const std::vector<int>& priority, const std::vector<int>& choices,
                  const Urgency& urgency) {
  return Dispatcher(shop.checked(kDispatchSupports), priority, choices, urgency).run();
}

// Each operation in turn moves to where it adds least to a steep function of the loads, a few times over.
std::vector<int> balanced_choices(const Shop& shop) {
  constexpr int kPasses = 6;
  std::vector<int> choices = shop.schedule({}).choice;
  std::vector<double> load(shop.machines.size());
  for (int choice : choices) load[shop.choices[choice].machine] += shop.choices[choice].duration;
  const auto steep = [](double work) { return work * work * work * work; };
  for (int step = 0; step < kPasses * shop.size(); ++step) {
    int& chosen = choices[step % shop.size()];
    load[shop.choices[chosen].machine] -= shop.choices[chosen].duration;
    chosen = std::ranges::min(shop.choices_of(step % shop.size()), {}, [&](int index) {
      const Choice& choice = shop.choices[index];
      return steep(load[choice.machine] + choice.duration) - steep(load[choice.machine]);
    });
    load[shop.choices[chosen].machine] += shop.choices[chosen].duration;
  }
  return choices;
}

}  // namespace shopsat
