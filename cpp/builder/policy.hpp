// Priority rules, as a few numbers that a search can vary: a date for each job, and what counts beside it.
#pragma once

#include "builder/recipe.hpp"
#include "model/shop.hpp"
#include "support/random.hpp"

namespace shopsat {

struct Policy {
  std::vector<double> dates;  // by job; the earliest goes first
  double stretch = 0;         // an operation's date is its job's, less this many times the work that is left
  double brevity = 0;         // and more by this many times its own duration
  Charges charges;
  double look_ahead = 0;    // in mean durations
  bool whole_jobs = false;  // whether each job in turn is laid into the earliest gaps, in place of a simulation
  bool levelled = false;    // whether the machines are chosen beforehand, so as to level their loads
};

class Policies {
 public:
  explicit Policies(const Shop& shop);

  int rules() const { return count(rules_); }
  // The textbook rules, the most promising first. They come round again with other charges, and then perturbed.
  Policy textbook(int number, Random& random) const;
  // A part inherits the urgency of its assembly.
  void write(const Policy& policy, Recipe& recipe);

  // A job's least work, with its lags.
  double length(int job) const { return left_[shop_.jobs[job].first]; }

 private:
  enum Rule {
    kDue,
    kWeightedDue,  // a job that is long for its weight counts as due later
    kSlack,
    kDeadline,   // the slack to that
    kFirstCome,  // to the plant
    kFirstIn,    // to the queue
    kLeastWork,
    kShortest,
    kLongest,
    kJohnson,
    kJobsByDue,  // these two lay whole jobs
    kJobsByDeadline,
  };

  int textbook_size() const;
  double johnson(const Job& job) const;
  double date(Rule rule, int job) const;

  const Shop& shop_;
  std::vector<double> left_;  // by operation: its job's work from it on; in an open shop, all of it
  std::vector<Rule> rules_;
  std::vector<int> levelled_;
  std::vector<double> dates_;
  double mean_duration_;
  double mean_weight_ = 0;
};

}  // namespace shopsat
