#include "heuristics/insertion.hpp"

#include <algorithm>
#include <map>

#include "model/fit.hpp"

namespace shopsat {
namespace {

// These two keep the work linear. A job starts no earlier than the one inserted kLookBack places before it, and an
// operation that fits none of kMostGaps gaps goes to the end.
constexpr int kLookBack = 50;
constexpr int kMostGaps = 100;

// How often one job may step back, per operation, before it is given up.
constexpr int kMaxRetreats = 2000;

// How much of a pool is held, from each time to the next.
class PoolLoad {
 public:
  // The earliest start from `time` at which no more than `most` is held for `duration`.
  Sum fit(Sum time, Time duration, int most) const {
    int gaps = 0;
    for (auto step = std::prev(held_.upper_bound(time)); step != held_.end() && step->first < time + duration; ++step) {
      if (step->second <= most) continue;
      if (++gaps > kMostGaps) return held_.rbegin()->first;
      time = std::next(step)->first;
    }
    return time;
  }

  void add(Sum start, Sum end, int amount) {
    const auto last = split(end);
    for (auto step = split(start); step != last; ++step) step->second += amount;
  }

 private:
  std::map<Sum, int>::iterator split(Sum time) {
    return held_.emplace(time, std::prev(held_.upper_bound(time))->second).first;
  }

  std::map<Sum, int> held_{{0, 0}};
};

class Inserter {
 public:
  explicit Inserter(const Shop& shop)
      : shop_(shop),
        schedule_(shop.schedule(Times(shop.size()))),
        machines_(shop.machines.size()),
        pools_(shop.pools().size()),
        appends_(shop.has(Feature::permutation)) {}

  // Fixed starts keep their places, and the rest is fitted around them. Under one order they wait for their turn.
  void book_fixed_starts() {
    for (int op = 0; op < shop_.size() && !appends_; ++op) {
      if (!shop_.is_fixed(op)) continue;
      const Slot slot = find_slot(op, shop_.fixed_starts[op], 0);
      schedule_.start[op] = static_cast<Time>(slot.start);
      schedule_.choice[op] = slot.choice;
      book(op, 1);
    }
  }

  // Places the operations in turn. One that would wait too long sends its predecessor back to end later.
  bool insert(const Job& job, Sum not_before) {
    std::vector<Sum> earliest_end(job.end - job.first);
    Sum retreats_left = Sum{kMaxRetreats} * (job.end - job.first);
    for (int op = job.first; op < job.end;) {
      const Time max_lag = shop_.back_from(op).empty() ? kNone : -shop_.back_from(op).front().lag;
      if (booked(op)) {
        if (ready_time(shop_, schedule_, op) > schedule_.start[op] ||
            (max_lag != kNone && schedule_.start[op] - shop_.end(schedule_, op - 1) > max_lag))
          return false;
        ++op;
        continue;
      }
      const Slot slot =
          find_slot(op, std::max(not_before, ready_time(shop_, schedule_, op)), earliest_end[op - job.first]);
      if (slot.end > 2 * Sum{shop_.horizon} || (shop_.has(Feature::breaks) && slot.start > shop_.horizon)) return false;
      if (max_lag == kNone || slot.start - shop_.end(schedule_, op - 1) <= max_lag) {
        schedule_.start[op] = static_cast<Time>(slot.start);
        schedule_.choice[op] = slot.choice;
        book(op++, 1);
        continue;
      }
      if (retreats_left-- == 0 || shop_.is_fixed(op - 1)) return false;
      book(--op, -1);
      earliest_end[op - job.first] = slot.start - max_lag;
    }
    return true;
  }

  const Schedule& schedule() const { return schedule_; }

 private:
  struct Slot {
    Sum end;
    Sum start;
    int choice;
  };

  bool booked(int op) const { return shop_.is_fixed(op) && !appends_; }

  // The earliest start from `time` at which the choice fits between two neighbours on its machine.
  Sum fit_machine(int choice, Sum time) const {
    const std::map<Sum, int>& timeline = machines_[shop_.choices[choice].machine];
    auto next = appends_ ? timeline.end() : timeline.upper_bound(time);
    for (int gaps = 1;; next = ++gaps > kMostGaps ? timeline.end() : std::next(next)) {
      Previous previous;
      if (next != timeline.begin()) previous = left_by(shop_, schedule_, shop_.choices[std::prev(next)->second].op);
      const Sum start = earliest_start(shop_, choice, time, previous);
      if (next == timeline.end()) return start;
      if (earliest_start(shop_, next->second, next->first, {choice, shop_.end(shop_.choices[choice], start)}) ==
          next->first)
        return start;
    }
  }

  Sum fit(int index, Sum time) const {
    const Choice& choice = shop_.choices[index];
    if (choice.duration == 0) return earliest_start(shop_, index, time, {});
    for (Sum on_machine = -1; time != on_machine;) {
      time = on_machine = fit_machine(index, time);
      const auto length = static_cast<Time>(shop_.end(choice, time) - time);
      for (const Requirement& required : shop_.beyond_machine(choice.op)) {
        const int pool = shop_.met_by(schedule_, required);
        time = pools_[pool - shop_.first_pool()].fit(time, length, shop_.resources[pool].capacity - required.amount);
      }
    }
    return time;
  }

  // On the machine that ends it first.
  Slot find_slot(int op, Sum ready, Sum earliest_end) const {
    Slot best{0, 0, kNone};
    for (int choice : shop_.choices_of(op)) {
      const Sum start = fit(choice, std::max(ready, start_to_reach(shop_, shop_.choices[choice], earliest_end)));
      const Sum end = shop_.end(shop_.choices[choice], start);
      if (best.choice == kNone || end < best.end) best = {end, start, choice};
    }
    return best;
  }

  // Takes its machine and its pools; or with a sign of -1, gives them back.
  void book(int op, int sign) {
    const Choice& choice = shop_.chosen(schedule_, op);
    if (choice.duration == 0) return;
    if (sign > 0) {
      machines_[choice.machine].emplace(schedule_.start[op], schedule_.choice[op]);
    } else {
      machines_[choice.machine].erase(schedule_.start[op]);
    }
    for (const Requirement& required : shop_.beyond_machine(op)) {
      const int pool = shop_.met_by(schedule_, required);
      const Time until = shop_.time(schedule_, letting_go(op, pool));
      pools_[pool - shop_.first_pool()].add(schedule_.start[op], until, sign * required.amount);
    }
  }

  const Shop& shop_;
  Schedule schedule_;
  std::vector<std::map<Sum, int>> machines_;  // choices by start
  std::vector<PoolLoad> pools_;
  bool appends_;  // whether each job goes behind all before it, on every machine
};

// Each job is held back until its parts have had their turn.
std::vector<int> parts_first(const Shop& shop, const std::vector<int>& job_order) {
  std::vector<int> missing;  // by job: its parts, and its own turn
  for (const Job& job : shop.jobs) missing.push_back(count(shop.into(job.first)) + 1);
  std::vector<int> order;
  size_t done = 0;
  for (int job : job_order) {
    if (--missing[job] == 0) order.push_back(job);
    for (; done < order.size(); ++done) {
      for (const OperationArc& arc : shop.out_of(shop.jobs[order[done]].last())) {
        if (--missing[shop.ops[arc.to.op].job] == 0) order.push_back(shop.ops[arc.to.op].job);
      }
    }
  }
  return order;
}

}  // namespace

std::optional<Schedule> insert_jobs(const Shop& shop, const std::vector<int>& job_order, const Stop& stop) {
  Inserter inserter(shop.checked(kInsertionSupports));
  inserter.book_fixed_starts();
  const std::vector<int> order = parts_first(shop, job_order);
  for (int place = 0; place < count(order); ++place) {
    const Time not_before = place < kLookBack || shop.has(Feature::permutation)
                                ? 0
                                : inserter.schedule().start[shop.jobs[order[place - kLookBack]].first];
    if (stop.requested() || !inserter.insert(shop.jobs[order[place]], not_before)) return std::nullopt;
  }
  return inserter.schedule();
}

}  // namespace shopsat
