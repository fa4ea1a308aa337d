// What a certificate is held against: a shop in ticks, and the claim that no schedule has a value of at most `limit`.
// certificates/statement.py makes it from the instance. Nothing in it comes from the certificate.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace shopsat::checker {

using Number = int64_t;

inline constexpr int kAbsent = -1;  // no machine, family, way or maximum lag

// An operation on one of its machines.
struct Way {
  int op;
  int machine;
  Number duration;
};

struct Operation {
  int job;
  int family;
  bool pausable;
  Number earliest_start;
  Number latest_start;
  Number min_lag;
  Number max_lag;
  int first_way;
  int end_way;
};

struct Job {
  int first;  // of its operations
  int end;
  Number deadline;  // at most the horizon
  Number due;       // its cost counts from here: 0 for the makespan, and its release for the flow time
  Number weight;
  std::vector<int> parts;
};

struct Pool {
  Number capacity;
  std::vector<std::pair<int, Number>> needs;  // by rising operation, with amounts above 0
};

struct Break {
  int machine;
  Number start;
  Number end;
  Number every;  // 0: it does not recur
};

// How the jobs' lateness makes the value.
enum class Costs { greatest, per_tick, once };

struct Statement {
  std::string tick;
  Number step;  // every start is a multiple of it
  Number horizon;
  Number limit;
  Costs costs;
  bool open;
  bool one_order;
  bool reversible;
  int machines;
  std::vector<Way> ways;
  std::vector<Operation> ops;
  std::vector<Job> jobs;
  std::map<std::string, Pool> pools;
  std::vector<Break> breaks;
  std::map<std::array<int, 3>, Number> setups;  // by machine, family before and family after
};

// The certificate does not prove the claim, and this says why.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* complaint) {
  if (!condition) [[unlikely]]
    throw Rejected(complaint);
}

}  // namespace shopsat::checker
