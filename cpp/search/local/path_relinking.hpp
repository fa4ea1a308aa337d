// A small population of schedules from tabu search. New starts lie on the way from one member to another.
#pragma once

#include <limits>

#include "search/local/tabu_search.hpp"
#include "search/search.hpp"

namespace shopsat {

// A search in the sense of search/search.hpp that never refutes. Its budget is in visits to a node, by the thousand.
// It spends all of it, unless it meets the lower bound, and then has the best schedule that it saw.
class PathRelinking {
 public:
  static constexpr Features kSupported{Feature::job_shop, Feature::makespan,  Feature::releases,
                                       Feature::min_lags, Feature::setups,    Feature::choices,
                                       Feature::assembly, Feature::resources, Feature::now};

  PathRelinking(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t budget);
  const Schedule& schedule() const { return best_.schedule; }
  void restrict(Sum /*limit*/) {}
  Sum lower_bound() const { return lower_bound_; }
  const Statistics& statistics() const { return statistics_; }
  int64_t work() const;  // in the kernel's unit

  // A schedule from elsewhere. If it is the best yet, the search goes on from there.
  void guide(const Schedule& schedule);

 private:
  struct Member {
    Schedule schedule;
    Sum makespan = std::numeric_limits<Sum>::max();
    double toll = 0;  // of the search that found it
  };

  int64_t long_patience() const;
  Member result();
  void next_start();
  void admit(Member member);
  void plan_path();
  void choose_toll(double inherited);
  Schedule random_start();
  bool alike(const Schedule& a, const Schedule& b) const;

  const Shop& shop_;
  const Stop& stop_;
  Random random_;
  TabuSearch tabu_;
  Sum lower_bound_;
  std::vector<Member> population_;
  std::vector<Schedule> waypoints_;  // on the current path, still to be tried with a short search
  Member best_waypoint_;
  bool on_path_ = false;
  bool started_ = false;
  int rejections_ = 0;  // in a row
  int64_t visits_ = 0;
  Member best_;
  Statistics statistics_;
};

}  // namespace shopsat
