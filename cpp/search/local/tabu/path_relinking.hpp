// A small population of schedules from tabu search. New starts lie on the way from one member to another,
// since good schedules lie near each other (Peng, Lü and Cheng 2015).
//
// Under deadlines it aims at a makespan, and minimises how far a job passes that or its deadline. So it begins by
// repairing a late schedule, and each time that it meets its aim it takes a lower one.
#pragma once

#include <limits>

#include "search/local/tabu/tabu_search.hpp"
#include "search/search.hpp"

namespace shopsat {

// It never refutes. Its budget is in work.
// It spends all of it, unless it meets the lower bound, and then has the best schedule that it saw.
class PathRelinking final : public GuidedSearch {
 public:
  static constexpr Features kSupported{Feature::job_shop, Feature::makespan, Feature::releases, Feature::min_lags,
                                       Feature::setups,   Feature::choices,  Feature::assembly, Feature::pools,
                                       Feature::now,      Feature::deadlines};

  PathRelinking(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop);

  Answer probe(Sum limit, int64_t budget) override;
  Schedule schedule() const override { return valid_; }
  Sum lower_bound() override { return lower_bound_; }
  const Statistics& statistics() const override { return statistics_; }
  int64_t work() const override;

  // A schedule from elsewhere. If it is the best yet, the search goes on from there.
  void guide(const Schedule& schedule) override;

 private:
  struct Member {
    Schedule schedule;
    Sum makespan = std::numeric_limits<Sum>::max();  // with each job's haste
    double toll = 0;                                 // of the search that found it
  };

  int64_t long_patience() const;
  Member member_of(const Schedule& schedule, double toll) const;
  void keep_if_valid(const Schedule& schedule);
  void aim_lower(const Schedule& from);
  void review_aim();
  Member result();
  void next_start();
  void admit(Member member);
  void plan_path();
  void choose_toll(double inherited);
  Schedule first_start();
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
  Schedule valid_;  // the best that meets the deadlines
  Sum valid_makespan_ = std::numeric_limits<Sum>::max();
  Time target_ = 0;       // 0 without deadlines
  Time stride_ = 1;       // by which that lies below the best makespan
  int64_t aimed_at_ = 0;  // in visits
  Statistics statistics_;
};

}  // namespace shopsat
