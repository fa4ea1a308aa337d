// Writes what the search learns as a DRAT proof of the CNF encoding.
//
// A bound on a start time is one of the CNF's order literals, and a disjunct is its Boolean. Unit propagation on the
// CNF can replay every push and every blocked pair, and a positive cycle by going round it. It cannot replay edge
// finding, the operators or the sum, nor does the CNF break symmetry: the search must have none of these.
#pragma once

#include <map>
#include <string>

#include "formulation/formulation.hpp"
#include "search/lazy/observer.hpp"

namespace shopsat {

// The CNF's variables for those of a formulation.
struct VariableMap {
  std::vector<Sum> starts;  // by operation: "start >= t" is this plus t
  std::vector<Sum> disjuncts;
  std::vector<Sum> successions;
};

class DratLog : public Observer {
 public:
  static constexpr Features kSupported{Feature::job_shop, Feature::open_shop, Feature::makespan,
                                       Feature::releases, Feature::deadlines, Feature::min_lags,
                                       Feature::max_lags, Feature::setups,    Feature::assembly};

  // Throws Unsupported.
  DratLog(const Formulation& formulation, const VariableMap& map);

  void learnt(std::span<const Literal> clause, int64_t id) override;
  void forgot_clauses() override;

  // The proof's text since the last call.
  std::string take() { return std::exchange(text_, {}); }

 private:
  std::string line(std::span<const Literal> clause) const;

  const Kernel& kernel_;
  std::vector<std::optional<Sum>> base_;  // by variable: "x >= t" is this plus t
  std::vector<Time> logged_bounds_;       // by view: what the proof has stated of the root
  std::map<int64_t, std::string> live_;   // the lemmas that are not yet deleted, by id
  std::string text_;
};

}  // namespace shopsat
