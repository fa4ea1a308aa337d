// Which orders to put off, in a plant that has more work than time.
//
// It sees the plant as a fluid: the jobs pass in one order, and each is complete a lead time after the busiest work
// centres have done the work of all up to it. Then a job's best place in that order takes one pass to find, where a
// simulation would be needed for each place. The completions serve the builder as dates.
#pragma once

#include <array>

#include "builder/policy.hpp"
#include "plan/plan.hpp"

namespace shopsat {

class Backlog {
 public:
  // It measures the work centres in the plan, and begins with the order of its completions.
  Backlog(const Plan& plan, const Policies& policies);

  // Takes so many jobs in turn to their best places. A job's lead time is `stretch` times its length.
  void improve(int jobs, double stretch, Random& random);
  std::vector<double> dates() const;
  int64_t work() const;

 private:
  static constexpr int kCentres = 4;
  using Loads = std::array<float, kCentres>;

  // Its times are in the working time of the busiest centre.
  struct Order {
    int job;
    Loads loads;
    Loads done;  // with those of all before it
    float release;
    float length;
    float due;
    float weight;
  };

  float cost(const Order& order, float time) const;
  int best_place(int place);
  void move(int from, int to);

  const Shop& shop_;
  const Calendar* calendar_ = nullptr;
  bool once_;
  float origin_;
  float stretch_ = 1;
  std::vector<Order> orders_;
  std::vector<int> places_;  // by job
  int64_t looked_at_ = 0;
};

}  // namespace shopsat
