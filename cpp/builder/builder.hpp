// Makes a schedule from a recipe, under every rule. It keeps all but the deadlines and the fixed starts for certain,
// and the rank says by how much it misses those.
#pragma once

#include <optional>

#include "builder/one_order.hpp"
#include "builder/simulation.hpp"
#include "builder/urgency.hpp"
#include "plan/plan.hpp"

namespace shopsat {

class Builder {
 public:
  static constexpr Features kSupported = Plan::kSupported;

  // No operation may need more than its pool has. Throws Unsupported.
  Builder(const Shop& shop, const Stop& stop);

  // Returns the worst of ranks if some train finds no room.
  Rank build(const Recipe& recipe);
  // The same. If it may then beat `to_beat`, whatever comes late is booked first in a few more rounds (after Joslin and
  // Clements' squeaky wheel, 1999). In the last round, so is every job with a deadline.
  Rank build_and_repair(const Recipe& recipe, const Rank& to_beat = {});

  // Of the last build, or the best round of the last repair.
  const Schedule& schedule() const { return shows_kept_ ? kept_ : bookings_.schedule(); }
  const Times& ends() const { return shows_kept_ ? kept_ends_ : bookings_.ends(); }
  // So far, in the kernel's unit.
  int64_t work() const;

 private:
  Rank build(const Recipe& recipe, std::span<const int> urgent);
  void book_in_turn(std::span<const int> ops, const Times& not_before);
  void book_as_planned(const Recipe& recipe);
  const Urgency& urgency();

  const Shop& shop_;
  const Stop& stop_;
  Bookings bookings_;
  Simulation simulation_;
  OneOrder one_order_;
  std::optional<Urgency> urgency_;
  Sum least_overdue_ = Rank().overdue;  // before a repair
  Schedule kept_;
  Times kept_ends_;
  bool shows_kept_ = false;
  int64_t booked_ = 0;
};

}  // namespace shopsat
