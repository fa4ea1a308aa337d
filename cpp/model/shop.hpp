// The instance in ticks, as model/shop.py describes it. Operations are numbered job by job.
#pragma once

#include <array>
#include <unordered_map>
#include <vector>

#include "model/types.hpp"

namespace shopsat {

inline constexpr int kNone = -1;  // no operation, family or machine; no maximum lag

// Setup times by machine and pair of families.
class SetupTable {
 public:
  struct Entry {
    int machine;  // kNone: every machine that has no entry of its own
    int before;   // kNone: before the machine's first operation
    int after;
    Time time;
  };

  SetupTable() = default;
  SetupTable(const std::vector<Entry>& entries, int machines, int families);

  bool empty() const { return longest_ == 0; }
  Time longest() const { return longest_; }
  Time time(int machine, int before, int after) const {
    if (empty()) return 0;
    return dense_.empty() ? sparse_time(machine, before, after) : dense_[key(machine, before, after)];
  }

 private:
  uint64_t key(int machine, int before, int after) const {
    return (static_cast<uint64_t>(machine + 1) * (families_ + 1) + (before + 1)) * families_ + after;
  }
  Time sparse_time(int machine, int before, int after) const;

  int families_ = 0;
  Time longest_ = 0;
  std::unordered_map<uint64_t, Time> sparse_;
  std::vector<Time> dense_;  // every lookup's answer, if that is small enough
};

struct Job {
  int first;  // its operations are first, ..., end - 1
  int end;
  Time release;
  Time deadline;  // the horizon if it has none

  int last() const { return end - 1; }
};

struct Operation {
  int job;
  int machine;
  Time duration;
  int family = 0;
  Time min_lag = 0;
  Time max_lag = kNone;
};

class Shop {
 public:
  struct Rules {
    bool open = false;
    bool flow_time = false;
    int operators = 0;  // 0: no limit
    Time horizon = 0;
  };

  Shop(Rules rules, std::vector<Job> job_list, std::vector<Operation> operations,
       const std::vector<SetupTable::Entry>& setup_entries);

  int size() const { return count(ops); }
  Time duration(int op) const { return ops[op].duration; }
  const Job& job_of(int op) const { return jobs[ops[op].job]; }

  // The idle time between two consecutive operations of a machine. `before` is kNone for its first.
  Time setup(int before, int after) const {
    if (setups.empty()) return 0;
    return setups.time(ops[after].machine, before == kNone ? kNone : ops[before].family, ops[after].family);
  }

  Time completion(const Job& job, const Starts& starts) const;
  Sum value(const Starts& starts) const;
  Sum total_release() const;

  bool has_max_lags() const;
  bool has_releases() const;
  bool has_deadlines() const;
  // Whether each job moves as one piece: a job shop whose lags are all fixed, as in no-wait.
  bool rigid_jobs() const;
  // Whether a schedule read backwards is a schedule of the same value.
  bool reversible() const;

  bool open;
  bool flow_time;
  int operators;
  Time horizon;
  std::vector<Job> jobs;
  std::vector<Operation> ops;
  std::vector<std::vector<int>> machines;  // the operations that occupy each: those of duration 0 do not
  SetupTable setups;
};

// The operations of a job that occupy it.
std::vector<int> occupying(const Shop& shop, const Job& job);

// The operations in order of start. Ties keep their numbers' order, and so that of their jobs.
std::vector<int> in_time_order(const Starts& starts);

}  // namespace shopsat
