// The sum over the jobs of weight times how long before its due date each completes.
#include "formulation/formulation.hpp"
#include "formulation/measure.hpp"
#include "model/fit.hpp"
#include "propagators/greatest.hpp"

namespace shopsat {
namespace {

bool can_be_early(const Job& job) { return job.has_due && job.weight > 0; }

// A cost of the negative of the completion. The earliest schedule pays more, until the search has delayed the job.
class EarlinessMeasure : public Measure {
 public:
  explicit EarlinessMeasure(Formulation& model) : model_(model), trail_(model.kernel.trail) {
    model.add_completions();
    for (int job = 0; job < count(model.shop.jobs); ++job) {
      const Job& own = model.shop.jobs[job];
      if (!can_be_early(own)) continue;
      jobs_.push_back(job);
      count_in(-model.completions[job], {-own.due, own.weight});
      if (!model.shop.has(Feature::open_shop)) continue;
      const Ground ground = model.kernel.grounds.add("last " + std::to_string(job));
      model.kernel.add_propagator<AtMostGreatest>(
          model.completions[job], std::vector(model.end.begin() + own.first, model.end.begin() + own.end), ground);
    }
  }

  // It halves the way to the due date, for the operation that is furthest along among those that can get there.
  std::optional<Literal> unsettled() const override {
    for (int job : jobs_) {
      const Time wanted = std::min(trail_.high(model_.completions[job]), model_.shop.jobs[job].due);
      const auto merit = [&](int op) {
        return std::pair(trail_.high(model_.end[op]) >= wanted, trail_.low(model_.end[op]));
      };
      const Term end = model_.end[std::ranges::max(model_.shop.finals(model_.shop.jobs[job]), {}, merit)];
      if (trail_.low(end) < wanted) return at_least(end, wanted - (wanted - trail_.low(end)) / 2);
    }
    return std::nullopt;
  }

 private:
  const Formulation& model_;
  const Trail& trail_;
  std::vector<int> jobs_;
};

class Earliness : public ObjectiveTerm {
 public:
  Sum of_job(const Job& job, Time /*first_start*/, Time completion) const override {
    return job.has_due ? job.weight * std::max<Sum>(Sum{job.due} - completion, 0) : 0;
  }

  Sum lower_bound(const Shop& shop) const override {
    Sum sum = 0;
    for (const Job& job : shop.jobs) sum += of_job(job, 0, job.deadline);
    return sum;
  }

  std::unique_ptr<Measure> measure(Formulation& model) const override {
    return std::make_unique<EarlinessMeasure>(model);
  }

  bool regular() const override { return false; }

  Time wait(const Shop& shop, int choice, Time start) const override {
    const Choice& own = shop.choices[choice];
    const Job& job = shop.job_of(own.op);
    if (!can_be_early(job) || own.op < shop.finals(job).front()) return 0;
    return static_cast<Time>(std::clamp<Sum>(start_to_reach(shop, own, job.due), 0, start));
  }

  double cost_of_delay(const Shop& shop, Time delay) const override { return guide().cost_of_delay(shop, delay); }
  const JobCost& guide() const override { return tardiness_term().guide(); }
};

}  // namespace

const ObjectiveTerm& earliness_term() {
  static const Earliness term;
  return term;
}

}  // namespace shopsat
