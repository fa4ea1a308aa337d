// Large neighbourhoods: keep the best schedule's orders among most operations, and let `lazy` reorder the rest.
//
// The kept orders are assumptions of one search, so what it learns serves the next neighbourhood too.
#pragma once

#include <array>

#include "lazy/lazy_search.hpp"

namespace shopsat {

// A search in the sense of model/search.hpp. Without a schedule to start from it is `lazy` itself.
class NeighbourhoodSearch {
 public:
  // Throws Stopped.
  NeighbourhoodSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t conflicts);
  const Starts& schedule() const { return lazy_.schedule(); }
  void restrict(Sum limit) { lazy_.restrict(limit); }
  Sum lower_bound() { return lazy_.lower_bound(); }
  const Statistics& statistics() const { return lazy_.statistics(); }
  void guide(const Starts& starts);

 private:
  enum Kind { kWindow, kJobs, kMachines, kKinds };

  std::vector<bool> choose_free(Kind kind);
  std::vector<Literal> kept_orders(Kind kind, const std::vector<bool>& free) const;

  const Shop& shop_;
  const Stop& stop_;
  LazySearch lazy_;
  Random random_;
  Starts best_;
  std::vector<int> by_start_;
  std::array<double, kKinds> share_;  // of the shop that is freed
};

}  // namespace shopsat
