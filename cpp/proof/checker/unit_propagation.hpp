// Unit propagation for the proof checker. This folder shares no code with the engines, not even their types.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace shopsat::checker {

using Literal = uint32_t;  // twice the variable, plus one if negated
using Clause = std::span<const Literal>;

// Clauses of two and three literals, nearly all of an order encoding, are listed whole under each of their literals.
// Longer ones have two watched literals. What the clauses force without assumptions stays assigned for good.
class UnitPropagation {
 public:
  void reserve(Literal largest);

  // The clause must have no variable twice. Returns a handle for remove().
  size_t add(Clause clause);
  // Only long clauses are really removed. Keeping a clause that follows from the formula is always sound.
  void remove(size_t handle);

  // Whether assuming every literal false leads to a conflict.
  bool implies(Clause clause);
  bool refuted() const { return refuted_; }

 private:
  struct Others {
    Literal first;
    Literal second;
  };
  struct Watch {
    Literal blocker;
    size_t handle;
  };
  static constexpr size_t kShort = 0;  // the handle of every short clause

  bool assign(Literal literal);
  bool propagate();
  bool visit_short(Literal falsified);
  bool visit_long(Literal falsified);
  bool is_true(Literal literal) const { return values_[literal] > 0; }
  bool is_false(Literal literal) const { return values_[literal] < 0; }

  std::vector<int16_t> values_;              // by literal
  std::vector<std::vector<Others>> short_;   // by literal; in a clause of two, both others are the same
  std::vector<std::vector<Watch>> watches_;  // by literal
  std::vector<Literal> long_{0};             // per clause its size, or 0 once removed, and then its literals
  std::vector<Literal> trail_;
  std::vector<Literal> open_;
  size_t assigned_ = 0;
  size_t propagated_ = 0;
  bool refuted_ = false;
};

}  // namespace shopsat::checker
