// The sum over the jobs of weight times the time from release to completion.
#include <algorithm>
#include <numeric>

#include "bounds/paths.hpp"
#include "bounds/relaxations.hpp"
#include "formulation/terms/sum_of_costs.hpp"

namespace shopsat {
namespace {

// Bounds on the sum of the completions.
class Completions {
 public:
  explicit Completions(const Shop& shop)
      : shop_(shop),
        head_(heads(shop)),
        tail_(tails(shop, Until::job_ends)),
        alone_(earliest_completions(shop, head_)),
        total_(std::accumulate(alone_.begin(), alone_.end(), Sum{0})) {}

  const Times& alone() const { return alone_; }

  // What the jobs must add by waiting for each other.
  Sum surcharge() const {
    Sum bound = total_;
    for (const auto& [resource, ops] : queues_of(shop_)) bound = std::max(bound, in_sequence(ops));
    const bool with_crew = shop_.operators() && !shop_.has(Feature::overlap);  // it runs each job on one at a time
    return (with_crew ? std::max(bound, with_operators()) : bound) - total_;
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
      works.back().head = std::min<Sum>(works.back().head, head_[op]);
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
    std::vector<Sum> free_at(shop_.operators(), std::ranges::min(shop_.jobs, {}, &Job::release).release);
    return shortest_first_completions(works, free_at);
  }

  const Shop& shop_;
  Times head_;
  Times tail_;
  Times alone_;  // by job: its completion, if it had the shop to itself
  Sum total_;
};

class FlowTime : public SumOfCosts {
 public:
  std::string name() const override { return "flow-time"; }
  Cost cost(const Job& job) const override { return {job.release, job.weight}; }

  // The bounds above know no weights, so they count at the least one. The rest of each weight counts the job alone.
  Sum lower_bound(const Shop& shop) const override {
    const Completions completions(shop);
    const Sum least_weight = std::ranges::min(shop.jobs, {}, &Job::weight).weight;
    return std::max(SumOfCosts::lower_bound(shop),
                    total(shop, completions.alone()) + least_weight * completions.surcharge());
  }
};

}  // namespace

const ObjectiveTerm& flow_time_term() {
  static const FlowTime term;
  return term;
}

}  // namespace shopsat
