// The few kinds of statement about a schedule that a variable's value comes down to.
#pragma once

#include "proof/checker/certificate/statement.hpp"

namespace shopsat::checker {

// The numbers that a schedule has are its points: starts, ends, completions, ranks, those of the terms, and the value.
struct Points {
  explicit Points(const Statement& shop)
      : jobs(static_cast<int>(shop.jobs.size())),
        first_job(2 * static_cast<int>(shop.ops.size())),
        first_of_terms(first_job + 2 * jobs),
        value_(first_of_terms + (shop.plain() ? 0 : 2 + jobs + first_job + shop.machines)) {}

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
  int value() const { return value_; }

  int jobs;
  int first_job;
  int first_of_terms;

 private:
  int value_;
};

struct Fact {
  enum Kind {
    kAtLeast,  // the point `a` is at least `number`
    kAtMost,
    kOn,  // the way `a` is taken
    kOff,
    kFrom,   // if the way `a` is taken, it starts at or after `number`
    kUntil,  // if it is taken, it ends by then
    kLink,   // the point `a`, plus `number`, is at most the point `b`
    kOrder,  // if the ways `a` and `b` are taken, `number` of working time lies between a's end and b's start
    kNext,   // the way `b` directly follows the way `a`, or is first on its machine if that is kAbsent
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
