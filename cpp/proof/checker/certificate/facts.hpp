// The few kinds of statement about a schedule that a variable's value comes down to.
#pragma once

#include "proof/checker/certificate/statement.hpp"

namespace shopsat::checker {

// The numbers that a schedule has are its points: starts, ends, completions, ranks, those of the terms, those
// of overlap and travel, and the value.
struct Points {
  explicit Points(const Statement& shop)
      : jobs(static_cast<int>(shop.jobs.size())),
        first_job(2 * static_cast<int>(shop.ops.size())),
        first_of_terms(first_job + 2 * jobs),
        first_of_moves_(first_of_terms + (shop.plain() ? 0 : 2 + jobs + first_job + shop.machines)),
        value_(first_of_moves_ + (shop.shares.empty() && shop.detours.empty() ? 0 : 3 * first_job / 2)) {}

  static int start(int op) { return 2 * op; }
  static int end(int op) { return 2 * op + 1; }
  int completion(int job) const { return first_job + job; }
  int rank(int job) const { return first_job + jobs + job; }
  // These five exist if the claim is not plain.
  int greatest(Term term) const { return first_of_terms + (term == Term::max_tardiness); }
  int lead(int job) const { return first_of_terms + 2 + job; }
  int change(int op) const { return lead(jobs) + 2 * op; }
  int tally(int op) const { return change(op) + 1; }
  int total(int machine) const { return lead(jobs) + first_job + machine; }
  // These three exist in a shop with overlap, or with travel that varies.
  int sent(int op) const { return first_of_moves_ + 3 * op; }
  int last_share(int op) const { return sent(op) + 1; }
  int detour(int op) const { return sent(op) + 2; }
  int value() const { return value_; }

  // The operation whose fitting narrows the point, or kAbsent.
  int op_of(int point) const {
    if (point < first_job) return point / 2;
    return first_of_moves_ <= point && point < value_ ? (point - first_of_moves_) / 3 : kAbsent;
  }

  int jobs;
  int first_job;
  int first_of_terms;

 private:
  int first_of_moves_;
  int value_;
};

struct Fact {
  enum Kind {
    kAtLeast,  // the point `a` is at least `number`
    kAtMost,
    kOn,  // the way `a` is taken
    kOff,
    kFrom,      // if the way `a` is taken, it starts at or after `number`
    kUntil,     // if it is taken, it ends by then
    kCrew,      // the hold `a` is in its operation's crew, if `number` is 1, and else not
    kLink,      // the point `a`, plus `number`, is at most the point `b`
    kOrder,     // if the ways `a` and `b` are taken, b starts `number` of working time after a has let go
    kNoLater,   // if they are taken, `a` starts no later than `b`
    kTogether,  // they are in one batch
    kNotTogether,
    kNext,  // the way `b` directly follows the way `a`, or is first on its machine if that is kAbsent
    kNotNext,
    kNotDone,  // the operation `a` ends after the operation `b` starts
  };

  Kind kind;
  int a;
  int b = kAbsent;
  Number number = 0;
};

using Facts = std::vector<Fact>;

}  // namespace shopsat::checker
