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

using Timeline = std::map<Sum, int>;  // operations by start

class Inserter {
 public:
  explicit Inserter(const Shop& shop)
      : shop_(shop),
        schedule_(shop.schedule(Times(shop.size()))),
        machines_(shop.machines.size()),
        operators_(shop.operators),
        operator_of_(shop.size()) {}

  // Places the operations in turn. One that would wait too long sends its predecessor back to start later.
  bool insert(const Job& job, Sum not_before) {
    std::vector<Sum> earliest(job.end - job.first, not_before);
    Sum retreats_left = Sum{kMaxRetreats} * (job.end - job.first);
    for (int op = job.first; op < job.end;) {
      const Time max_lag = op == job.first ? kNone : shop_.into(op).front().max_lag;
      const Sum ready = ready_time(shop_, schedule_, op);
      const Sum start = find_slot(op, std::max(ready, earliest[op - job.first]));
      if (start + shop_.duration(op) > 2 * Sum{shop_.horizon}) return false;
      if (max_lag == kNone || start - end(op - 1) <= max_lag) {
        place(op++, start);
        continue;
      }
      if (retreats_left-- == 0) return false;
      remove(--op);
      earliest[op - job.first] = start - max_lag - shop_.duration(op);
    }
    return true;
  }

  const Schedule& schedule() const { return schedule_; }

 private:
  Sum end(int op) const { return op == kNone ? 0 : Sum{schedule_.start[op]} + shop_.duration(op); }

  // The earliest start from `time` at which `op` fits between two neighbours.
  Sum fit(const Timeline& timeline, int op, Sum time, bool setups) const {
    auto next = timeline.upper_bound(time);
    for (int gaps = 1;; next = ++gaps > kMostGaps ? timeline.end() : std::next(next)) {
      const int previous = next == timeline.begin() ? kNone : std::prev(next)->second;
      const Sum start =
          setups ? earliest_start(shop_, op, time, {previous, end(previous)}) : std::max(time, end(previous));
      if (next == timeline.end()) return start;
      if (start + shop_.duration(op) + (setups ? shop_.setup(op, next->second) : 0) <= next->first) return start;
    }
  }

  Sum find_slot(int op, Sum time) {
    while (shop_.duration(op) > 0) {
      time = fit(machines_[shop_.ops[op].machine], op, time, true);
      Sum staffed = time;
      for (int person = 0; person < count(operators_) && (person == 0 || staffed > time); ++person) {
        const Sum start = fit(operators_[person], op, time, false);
        if (person > 0 && start >= staffed) continue;
        staffed = start;
        operator_of_[op] = person;
      }
      if (staffed == time) break;
      time = staffed;
    }
    return time;
  }

  void place(int op, Sum start) {
    schedule_.start[op] = static_cast<Time>(start);
    if (shop_.duration(op) == 0) return;
    machines_[shop_.ops[op].machine].emplace(start, op);
    if (shop_.operators) operators_[operator_of_[op]].emplace(start, op);
  }

  void remove(int op) {
    if (shop_.duration(op) == 0) return;
    machines_[shop_.ops[op].machine].erase(schedule_.start[op]);
    if (shop_.operators) operators_[operator_of_[op]].erase(schedule_.start[op]);
  }

  const Shop& shop_;
  Schedule schedule_;
  std::vector<Timeline> machines_;
  std::vector<Timeline> operators_;
  std::vector<int> operator_of_;
};

}  // namespace

std::optional<Schedule> insert_jobs(const Shop& shop, const std::vector<int>& job_order, const Stop& stop) {
  Inserter inserter(shop.checked(kInsertionSupports));
  for (int place = 0; place < count(job_order); ++place) {
    const Time not_before =
        place < kLookBack ? 0 : inserter.schedule().start[shop.jobs[job_order[place - kLookBack]].first];
    if (stop.requested() || !inserter.insert(shop.jobs[job_order[place]], not_before)) return std::nullopt;
  }
  return inserter.schedule();
}

}  // namespace shopsat
