// Large neighbourhoods: keep the best schedule's machines and orders for most operations, and let `lazy` reorder the
// rest.
//
// The kept orders are assumptions of one search, so what it learns serves the next neighbourhood too.
#pragma once

#include <array>

#include "search/lazy/lazy_search.hpp"

namespace shopsat {

// Without a schedule to start from it is `lazy` itself.
class NeighbourhoodSearch final : public GuidedSearch {
 public:
  static constexpr Features kSupported{Feature::job_shop,
                                       Feature::open_shop,
                                       Feature::permutation,
                                       Feature::any_regular_term,
                                       Feature::any_resource_with_calendar,
                                       Feature::any_arc,
                                       Feature::any_window,
                                       Feature::step};

  // Throws Stopped.
  NeighbourhoodSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t conflicts) override;
  Schedule schedule() const override { return best_; }
  void restrict(Sum /*limit*/) override {}  // its walk passes through worse schedules
  Sum lower_bound() override { return lazy_.lower_bound(); }
  const Statistics& statistics() const override { return lazy_.statistics(); }
  int64_t work() const override { return lazy_.work(); }
  void guide(const Schedule& schedule) override;

 private:
  enum Kind { kWindow, kJobs, kMachines, kKinds };

  void move_to(const Schedule& schedule);
  Answer descend();
  void kick(Sum limit);
  std::vector<bool> choose_free(Kind kind);
  std::vector<Literal> kept_orders(Kind kind, const std::vector<bool>& free) const;

  const Shop& shop_;
  const Stop& stop_;
  LazySearch lazy_;
  Random random_;
  Schedule best_;
  Schedule current_;
  int failures_ = 0;  // since the last step down
  std::vector<int> by_start_;
  std::array<double, kKinds> share_;  // of the shop that is freed
};

}  // namespace shopsat
