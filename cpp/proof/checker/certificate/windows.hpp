// The range that each point can have, in a schedule that has some facts and would refute the claim.
#pragma once

#include <span>
#include <utility>

#include "proof/checker/certificate/facts.hpp"
#include "proof/checker/certificate/machines.hpp"

namespace shopsat::checker {

struct Range {
  Number low;
  Number high;

  bool empty() const { return low > high; }
  Range operator&(Range other) const { return {std::max(low, other.low), std::min(high, other.high)}; }
  Range operator|(Range other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
};

inline constexpr Range kNothing{kNever, -kNever};

// A point within a way's run, with the work before it. It begins a working tick, or ends one.
struct Mark {
  int point;
  Number work;
  bool ends;

  Number tick() const { return work - ends; }  // counted from the run's first
};

// The start, the end, and those of overlap.
struct Marks {
  static constexpr int kMost = 4;

  std::array<Mark, kMost> all;
  int size;
};

// from + gap <= to, on this clock
struct Link {
  int from;
  int to;
  Number gap;
  const WorkingTime* clock = &kAlwaysWorking;
  int detour = kAbsent;  // a point that adds to the gap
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
  // The same in its machine's working time, but only until its duration has passed. An absence may put off the end.
  Range worked_span(int way) const;
  bool open(int way) const { return !span(way).empty(); }
  bool taken(int way) const;
  Number least_duration(int op) const;
  Marks marks(int way) const;
  // These two: if its operation takes time.
  bool holds(int hold) const { return ranges_[first_hold_ + hold].low > 0; }
  bool may_hold(int hold) const { return ranges_[first_hold_ + hold].high > 0; }
  // The working times in whose breaks it may still rest.
  std::vector<const WorkingTime*> pauses(int op) const;

  const Facts& relations() const { return relations_; }  // the facts that speak of two points or ways
  template <class Visit>
  void for_each_link(Visit visit) const;  // of the facts
  Number length(const Link& link) const { return link.gap + (link.detour == kAbsent ? 0 : ranges_[link.detour].low); }
  const std::vector<Link>& links_at(int point) const { return links_[point]; }  // those of the shop, in and out

  const Machines& machines;
  const Statement& shop;
  const Points points;

 private:
  // A way's working time, with the absences of what it is known to hold.
  struct Hours {
    const WorkingTime* clock;
    bool is_exact;  // no other absence can make it rest
  };

  void add_terms();
  void narrow_tallies();
  void add_job(int job);
  void add_step(int op);
  void add_link(int from, int to, Number gap, int detour = kAbsent);
  void bound_completions();
  void restrict(int place, Range range);
  void restrict_way(int way, Range range);
  void follow(const Link& link);
  void settle_crew(int hold, Number member);
  int op_at(int place) const;
  void settle(bool far);
  // fitting.cpp
  Hours hours_of(int way);
  bool fit_way(int way, const Marks& marks, std::array<Range, Marks::kMost>& times);
  void fit_ways(int op);
  void fit_travel(int op);
  void fit(int op);

  int first_way_;
  int first_hold_;
  std::vector<Range> ranges_;                      // by point, then by way, and then by hold
  std::map<std::vector<int>, WorkingTime> joint_;  // by some pools, and a machine
  std::vector<std::vector<Link>> links_;
  Facts relations_;
  std::vector<std::pair<int, Range>> changes_;  // each with the range before it
  size_t fitted_ = 0;                           // of the changes
  size_t followed_ = 0;
  bool empty_ = false;
  bool always_empty_ = false;
};

template <class Visit>
void Windows::for_each_link(Visit visit) const {
  for (const auto& [kind, a, b, number] : relations_) {
    if (kind == Fact::kLink) visit(Link{a, b, number});
    if ((kind != Fact::kOrder && kind != Fact::kNoLater) || !taken(a) || !taken(b)) continue;
    const int op = shop.ways[a].op;
    const int after = Points::start(shop.ways[b].op);
    visit(kind == Fact::kOrder ? Link{Points::end(op), after, number, &machines.clock(a)}
                               : Link{Points::start(op), after, 0});
    if (kind == Fact::kOrder && shop.ops[op].blocks)
      visit(Link{Points::start(op + 1), after, number, &machines.clock(a)});
  }
}

// Whether the links of the facts and of the shop add up to more than 0 around a cycle.
bool has_positive_cycle(const Windows& windows);
// The same for the shop's links alone. Travel can give them one, with a maximum lag.
bool has_own_cycle(const Windows& windows);

}  // namespace shopsat::checker
