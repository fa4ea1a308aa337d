// What settles a pool: of any operations that together need more than it has, one lets go before another starts.
//
// Intervals that overlap in pairs share a point (Helly's theorem on a line), so the rule is exact, and it names no
// time. There are too many such sets to list. A search asks for one that the earliest starts run together, and decides
// one of its hand-overs (Igelmund and Radermacher 1983; Laborie 2005). If there is none, the earliest starts fit the
// pool.
#pragma once

#include "formulation/rules/rules.hpp"

namespace shopsat {

// Operations that all run at `time` if each starts as early as it can. A pool holds any but one of them, and not all.
struct Clique {
  Time time;
  std::vector<int> ops;
  std::vector<Literal> holds;  // by which they hold the pool
  // Where the pool is too small for them only for a while: from when, and until when.
  Time since = 0;
  Time until = kNone;
};

class Cliques : public Propagator {
 public:
  // `reason` is that of a certificate.
  Cliques(Kernel& kernel, Formulation& model, const std::string& reason, std::vector<Holding> uses, int capacity);

  // These two: after propagation, with every machine chosen. This one takes the greatest needs, and so the fewest.
  // It passes over the operations that may yet hold the pool, or not.
  virtual std::optional<Clique> earliest();
  // For one that has no way out. The next propagation ends in a conflict.
  void refute(const Clique& clique);

  bool propagate() override;

 protected:
  void read_starts();
  int amount(int use) const { return kernel_.trail.holds(uses_[use].holds) ? uses_[use].amount : 0; }
  void add_member(Clique& clique, int use) const;
  Clique running_at(Time time) const;
  virtual void cite_member(const Clique& clique, int op);

  Kernel& kernel_;
  Formulation& model_;
  Ground ground_;
  std::vector<Holding> uses_;  // by falling amount
  int capacity_;
  Times start_;  // these two: by use, the earliest
  Times end_;
  std::vector<int> by_start_;
  std::vector<int> by_end_;
  std::vector<Literal> conflict_;  // of the clique that is being refuted
};

}  // namespace shopsat
