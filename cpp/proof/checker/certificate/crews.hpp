// What each operation holds or may hold, and who can be in its crew.
#pragma once

#include <functional>
#include <ranges>
#include <span>

#include "proof/checker/certificate/statement.hpp"

namespace shopsat::checker {

// An operation and a pool that it needs by name, or a person who is a candidate for its crew.
struct Hold {
  int op;
  int pool;
  Number amount;
  bool by_name;
  bool sure;  // if the operation takes time
};

class Crews {
 public:
  explicit Crews(const Statement& shop);

  const std::vector<Hold>& holds() const { return holds_; }
  auto holds_of(int op) const { return std::views::iota(first_[op], first_[op + 1]); }
  const std::vector<int>& holds_on(int pool) const { return on_[pool]; }
  // kAbsent if the operation never holds the pool.
  int find(int op, int pool) const;

  // Whether some crew has all of the holds that are `wanted`, and none but those that are `allowed`.
  bool can_form(int op, const std::function<bool(int)>& wanted, const std::function<bool(int)>& allowed) const;
  // How many of these people it holds at the least, if it takes time.
  Number least_of(int op, const std::function<bool(int)>& is_one) const;
  // Whether the pools and the people suffice for both at once.
  bool can_meet(int a, int b) const;

 private:
  std::span<const Need> needs_of(int op) const;
  std::vector<int> candidates(int op) const;

  const Statement& shop_;
  std::vector<Hold> holds_;  // by operation, and then by pool
  std::vector<int> first_;   // by operation
  std::vector<std::vector<int>> on_;
};

}  // namespace shopsat::checker
