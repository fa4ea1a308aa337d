// Large neighbourhood search (Shaw 1998): keep a schedule's machines and orders for most operations, and let `lazy`
// reorder a stretch of time, a few jobs or a few machines.
//
// The kept orders are assumptions of one search, so what it learns serves the next neighbourhood too.
#pragma once

#include <array>

#include "search/lazy/lazy_search.hpp"

namespace shopsat {

class Neighbourhoods {
 public:
  enum Kind { kWindow, kJobs, kMachines, kKinds };
  // How many operations each kind frees. They adapt, and outlast one search.
  using Sizes = std::array<double, kKinds>;
  static constexpr Sizes kFirstSizes{20, 20, 20};

  // Throws Stopped.
  Neighbourhoods(const Shop& shop, Sum limit, Sizes& sizes, uint64_t seed, const Stop& stop);

  // Goes on from a valid schedule.
  void move_to(const Schedule& schedule);
  // Without one, it is `lazy` itself, with `guide` to follow.
  Answer find_first(const Schedule& guide);
  // Tries one neighbourhood. Answer::refuted means that the current schedule is optimal.
  Answer descend();
  // Leaves a local optimum near `from`.
  void kick(Schedule from);

  const Schedule& current() const { return current_; }
  // The neighbourhoods in a row that have brought nothing.
  int failures() const { return failures_; }
  const LazySearch& lazy() const { return lazy_; }

 private:
  std::vector<bool> choose_free(Kind kind);
  std::vector<Literal> kept_orders(Kind kind, const std::vector<bool>& free) const;

  const Shop& shop_;
  const Stop& stop_;
  LazySearch lazy_;
  Random random_;
  Sizes& sizes_;
  Schedule current_;
  int failures_ = 0;
  std::vector<int> by_start_;
};

}  // namespace shopsat
