// What a certificate is held against: a shop in ticks, and the claim that no schedule keeps the limits of all the
// ranks. certificates/statement.py makes it from the instance. Nothing in it comes from the certificate.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace shopsat::checker {

using Number = int64_t;

inline constexpr int kAbsent = -1;  // no machine, family, way or maximum lag

inline constexpr Number kNever = std::numeric_limits<Number>::max() / 2;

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
  bool sends_ahead;  // a share below 1
  bool blocks;
  Number earliest_start;
  Number latest_start;
  Number min_lag;  // with the least travel
  Number max_lag;
  int first_way;
  int end_way;
};

struct Job {
  int first;  // of its operations
  int end;
  Number deadline;  // at most the horizon
  Number release;
  Number due;  // the horizon if it has none
  bool has_due;
  Number weight;
  std::vector<int> parts;
};

// When a break or an absence is.
struct Rule {
  Number start;
  Number end;
  Number every;  // 0: it does not recur
};

struct Pool {
  Number capacity;
  std::vector<std::pair<int, Number>> needs;  // by name: by rising operation, with amounts above 0
  std::vector<Rule> absences;                 // whole ones
  std::vector<std::pair<Rule, Number>> away;  // those with an amount
  int same_hours;                             // the first pool with those whole absences
};

struct Break {
  int machine;
  Rule rule;
};

// An operation needs so many with one skill.
struct Need {
  int op;
  Number count;
  std::vector<int> people;  // rising places among the pools; without those whom it needs by name
};

// The work of a way that lies before two of its points.
struct Shares {
  Number sent;
  Number last;
};

// Ways of one kind may share a batch, if their sizes fit into the room. No size is above that.
struct Lot {
  int kind;  // kAbsent if it has none
  Number size;
  Number room;
};

// Where an operation may be, and not count as changed.
struct Planned {
  int op;
  Number earliest;
  Number latest;
  int machine;  // kAbsent if any will do
};

enum class Term { makespan, max_tardiness, flow_time, tardiness, late_jobs, earliness, lead_time, setup_time, changes };

struct Rank {
  std::vector<std::pair<Term, Number>> parts;  // with factors above 0
  Number limit;
};

inline Number factor_in(const Rank& rank, Term term) {
  const auto part = std::ranges::find(rank.parts, term, &std::pair<Term, Number>::first);
  return part == rank.parts.end() ? 0 : part->second;
}

// These three are for the terms up to `late_jobs`, which go by how late each job is.
inline bool takes_greatest(Term term) { return term <= Term::max_tardiness; }

inline Number origin_of(Term term, const Job& job) {
  return term == Term::makespan ? 0 : term == Term::flow_time ? job.release : job.due;
}

inline Number cost_of(Term term, const Job& job, Number completion) {
  const Number late = std::max<Number>(completion - origin_of(term, job), 0);
  return takes_greatest(term) ? late : job.weight * (term == Term::late_jobs ? late > 0 : late);
}

struct Statement {
  std::string tick;
  Number step;  // every start is a multiple of it
  Number horizon;
  std::vector<Rank> ranks;  // those in play; the last is the present one
  bool open;
  bool one_order;
  bool reversible;
  int machines;
  std::vector<Way> ways;
  std::vector<Operation> ops;
  std::vector<Job> jobs;
  std::vector<Pool> pools;
  std::map<std::string, int, std::less<>> pool_places;  // by the word for each
  std::vector<Break> breaks;
  std::map<std::array<int, 3>, Number> setups;  // by machine, family before and family after
  std::vector<Planned> planned;                 // by rising operation
  std::vector<Need> needs;                      // the same
  // These three are empty in a shop without their rule.
  std::vector<Shares> shares;  // by way
  std::vector<Lot> lots;       // by way
  // By operation, where its travel varies: what each of its ways and each of the next one's take beyond the least.
  std::vector<std::vector<Number>> detours;

  bool takes_ahead(int op) const { return op > 0 && ops[op - 1].sends_ahead; }
  bool travel_varies(int op) const { return !detours.empty() && !detours[op].empty(); }
  bool is_batched(int way) const { return !lots.empty() && lots[way].kind != kAbsent; }
  bool are_mates(int a, int b) const {
    return is_batched(a) && lots[a].kind == lots[b].kind && lots[a].size + lots[b].size <= lots[a].room;
  }

  bool has(Term term) const {
    return std::ranges::any_of(ranks, [&](const Rank& rank) { return factor_in(rank, term) > 0; });
  }
  // The claim's one term, if it is plain.
  std::optional<Term> plain() const {
    const bool is_plain = ranks.size() == 1 && ranks[0].parts.size() == 1 && ranks[0].parts[0].first <= Term::late_jobs;
    return is_plain ? std::optional(ranks[0].parts[0].first) : std::nullopt;
  }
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
