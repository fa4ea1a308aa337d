// The range that each point can have, in a schedule that has some facts and would refute the claim.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "proof/checker/certificate/facts.hpp"
#include "proof/checker/certificate/machines.hpp"

namespace shopsat::checker {

struct Range {
  Number low;
  Number high;

  bool empty() const { return low > high; }
};

// from + gap <= to, on this clock
struct Link {
  int from;
  int to;
  Number gap;
  const WorkingTime* clock = &kAlwaysWorking;
};

class Windows {
 public:
  explicit Windows(Machines& all);

  // Goes back to what the statement alone gives.
  void reset();
  void assume(std::span<const Fact> facts);
  // Carries the bounds along the links of the facts; and if `far`, along those of the shop too. It may stop early.
  void narrow(bool far);
  // Whether there is no such schedule.
  bool empty() const { return empty_; }

  Range operator[](int point) const { return ranges_[point]; }
  // If the way is taken: its earliest start and latest end.
  Range span(int way) const { return ranges_[first_way_ + way]; }
  bool open(int way) const { return !span(way).empty(); }
  bool taken(int way) const;
  Number least_duration(int op) const;

  const Facts& relations() const { return relations_; }  // the facts that speak of two points or ways
  std::optional<Link> link_of(const Fact& fact) const;
  const std::vector<Link>& links_at(int point) const { return links_[point]; }  // those of the shop, in and out

  const Machines& machines;
  const Statement& shop;
  const Points points;

 private:
  void add_terms();
  void narrow_tallies();
  void add_job(int job);
  void add_link(int from, int to, Number gap);
  void bound_completions();
  void restrict(int place, Range range);
  void restrict_way(int way, Range range);
  void follow(const Link& link);
  Range first_ticks(int way) const;
  void fit_ways(int op);
  void fit(int op);
  void settle(bool far);

  int first_way_;
  std::vector<Range> ranges_;  // by point, and then by way
  std::vector<std::vector<Link>> links_;
  Facts relations_;
  std::vector<std::pair<int, Range>> changes_;  // each with the range before it
  size_t fitted_ = 0;                           // of the changes
  size_t followed_ = 0;
  bool empty_ = false;
  bool always_empty_ = false;
};

// Whether the links of the facts and of the shop add up to more than 0 around a cycle.
bool has_positive_cycle(const Windows& windows);

}  // namespace shopsat::checker
