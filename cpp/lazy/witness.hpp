// A check on the search: no deduction, reason or learnt clause may cut off a known schedule while the bound admits it.
#pragma once

#include "formulation/formulation.hpp"
#include "lazy/observer.hpp"

namespace shopsat {

// Throws std::logic_error at the first that does.
class Witness : public Observer {
 public:
  Witness(const Formulation& formulation, const Starts& starts, Sum limit);

  void propagated(int first, bool consistent) override;
  void learnt(std::span<const Literal> clause, int64_t id) override;
  void restricted(Sum limit) override { admitted_ &= value_ <= limit; }
  void assumed(Literal guard, Sum limit) override;

 private:
  bool satisfies(Literal literal) const { return values_[literal.view] >= literal.bound; }
  void assign(View view, Time value);
  void assign(Literal literal, bool truth) { assign(literal.view, truth ? literal.bound : literal.bound - 1); }
  void assign_successions(const Starts& starts);
  void check_root() const;
  void check_event(int index) const;

  const Formulation& formulation_;
  const Kernel& kernel_;
  std::vector<Time> values_;  // by view
  Sum value_;
  bool admitted_;
};

}  // namespace shopsat
