// The sum over the jobs of completion less release.
#include <algorithm>
#include <numeric>

#include "bounds/paths.hpp"
#include "bounds/relaxations.hpp"
#include "formulation/formulation.hpp"
#include "formulation/objectives/objectives.hpp"
#include "propagators/sum.hpp"

namespace shopsat {
namespace {

class FlowTimeGoal : public Goal {
 public:
  explicit FlowTimeGoal(Formulation& model)
      : sum_(model.kernel.add_propagator<BoundedSum>(model.add_completions())), releases_(model.shop.total_release()) {}

  void restrict(Sum limit) override { sum_.restrict(limit + releases_); }
  Literal assume(Sum limit) override { return sum_.assume(limit + releases_); }
  Sum least_value() const override { return sum_.low() - releases_; }

 private:
  BoundedSum& sum_;
  Sum releases_;
};

// Bounds on the sum of the completions.
class Completions {
 public:
  explicit Completions(const Shop& shop)
      : shop_(shop),
        head_(heads(shop)),
        tail_(tails(shop, Until::job_ends)),
        alone_(earliest_completions(shop, head_)),
        total_(std::accumulate(alone_.begin(), alone_.end(), Sum{0})) {}

  Sum bound() const {
    Sum bound = total_;
    for (const std::vector<int>& machine : shop_.machines)
      bound = std::max(bound, in_sequence(confined_to(shop_, machine)));
    for (const Pool& pool : shop_.resources) bound = std::max(bound, in_sequence(exclusive(shop_, pool)));
    return shop_.operators ? std::max(bound, with_operators()) : bound;
  }

 private:
  // `ops` run one at a time. A job counts once: its visits become one piece of work, with the first one's head and the
  // last one's tail.
  Sum in_sequence(const std::vector<int>& ops) const {
    std::vector<Work> works;
    Sum others = total_;
    int job = kNone;
    for (int op : ops) {
      if (shop_.ops[op].job != job) {
        job = shop_.ops[op].job;
        others -= alone_[job];
        works.push_back({head_[op], 0, 0});
      }
      works.back().duration += shop_.duration(op);
      works.back().tail = tail_[op];
    }
    for (const Work& work : works) others += work.tail;
    std::vector<Sum> ends;
    preemptive_ends(works, ends);
    return std::accumulate(ends.begin(), ends.end(), others);
  }

  // Mencía's h_OP: the operators as parallel machines, and every job ready at the earliest release.
  Sum with_operators() const {
    std::vector<Sum> works(shop_.jobs.size());
    for (const Operation& op : shop_.ops) works[op.job] += op.duration;
    std::vector<Sum> free_at(shop_.operators, std::ranges::min(shop_.jobs, {}, &Job::release).release);
    return shortest_first_completions(works, free_at);
  }

  const Shop& shop_;
  Times head_;
  Times tail_;
  Times alone_;  // by job: its completion, if it had the shop to itself
  Sum total_;
};

class FlowTime : public Objective {
 public:
  Sum value(const Shop& shop, std::span<const Time> completions) const override {
    return std::accumulate(completions.begin(), completions.end(), -shop.total_release());
  }

  Sum lower_bound(const Shop& shop) const override { return Completions(shop).bound() - shop.total_release(); }
  Time latest_completion(const Shop& shop, int /*job*/, Sum /*limit*/) const override { return shop.horizon; }

  std::unique_ptr<Goal> formulate(Formulation& model, Sum /*limit*/) const override {
    return std::make_unique<FlowTimeGoal>(model);
  }

  bool adds_up() const override { return true; }
};

}  // namespace

const Objective& flow_time_objective() {
  static const FlowTime objective;
  return objective;
}

}  // namespace shopsat
