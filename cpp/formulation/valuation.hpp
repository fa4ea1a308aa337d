#pragma once

#include "kernel/literal.hpp"

namespace shopsat {

// A value for each variable of a kernel.
class Valuation {
 public:
  Valuation() { set(kTrue, true); }

  void set(Term term, Time value) {
    if (term.view >= count(values_)) values_.resize(2 * variable_of(term.view) + 2);
    values_[term.view] = value - term.offset;
    values_[negative(term.view)] = term.offset - value;
  }

  void set(Literal boolean, bool truth) { set(Term{boolean.view}, truth ? boolean.bound : boolean.bound - 1); }

  Time operator[](View view) const { return values_.at(view); }
  bool satisfies(Literal literal) const { return (*this)[literal.view] >= literal.bound; }

 private:
  Times values_;  // by view
};

}  // namespace shopsat
