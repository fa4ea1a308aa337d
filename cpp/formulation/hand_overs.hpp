// The Booleans "a is done when b starts", for operations of a pool that may also run together.
//
// A pool has too many pairs to give each one, and most of them never collide. So each is made when a search first asks
// for it. One that is false pushes no bound: that arc would lead backwards, and close cycles that gain one tick a lap.
#pragma once

#include <functional>
#include <optional>
#include <unordered_map>

#include "kernel/kernel.hpp"

namespace shopsat {

struct HandOver {
  Literal literal;
  int a;  // operations
  int b;
};

class HandOvers {
 public:
  // Both lists are by operation, and must outlive it.
  HandOvers(Kernel& kernel, const std::vector<Term>& start, const std::vector<Term>& end)
      : kernel_(kernel), start_(start), end_(end) {}

  std::optional<Literal> find(int a, int b) const;
  // Makes it if need be.
  Literal get(int a, int b);
  // Before sealing: takes up a Boolean that was made for the purpose.
  void adopt(const HandOver& hand_over);
  // The one that `literal` asserts or denies, if any.
  const HandOver* of(Literal literal) const;
  std::span<const HandOver> made() const { return made_; }

  // How long b could still wait after a.
  Time slack(int a, int b) const { return kernel_.trail.high(start_[b]) - kernel_.trail.low(end_[a]); }
  // Whether neither the windows nor its Boolean rule it out.
  bool possible(int a, int b) const;

  std::function<void(const HandOver&)> on_made;

 private:
  int64_t key(int a, int b) const { return int64_t{a} * count(start_) + b; }

  Kernel& kernel_;
  const std::vector<Term>& start_;
  const std::vector<Term>& end_;
  std::unordered_map<int64_t, Literal> literals_;
  std::vector<HandOver> made_;  // by rising view
};

}  // namespace shopsat
