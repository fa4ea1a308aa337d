// The sum over the jobs of weight times the time from first start to completion.
#include "bounds/paths.hpp"
#include "formulation/formulation.hpp"
#include "formulation/measure.hpp"
#include "propagators/span.hpp"

namespace shopsat {
namespace {

// By job: its least durations and minimum lags.
Times least_leads(const Shop& shop) {
  const Times tail = tails(shop, Until::job_ends);
  Times leads;
  for (const Job& job : shop.jobs) {
    leads.push_back(tail[job.first]);
    for (int op : shop.initials(job)) leads.back() += shop.duration(op);
  }
  return leads;
}

// The search decides how long a lead may be, and never a start. That is a maximum lag, and the earliest starts keep it.
class LeadTimeMeasure : public Measure {
 public:
  explicit LeadTimeMeasure(Formulation& model) : model_(model) {
    const Shop& shop = model.shop;
    const Times least = least_leads(shop);
    for (int job = 0; job < count(shop.jobs); ++job) {
      if (shop.jobs[job].weight == 0) continue;
      const View lead = model.kernel.add_integer(least[job], shop.horizon);
      model.names.push_back({lead, "lead", {job}});
      jobs_.push_back(&shop.jobs[job]);
      count_in({lead}, {0, shop.jobs[job].weight});
      for (int first : shop.initials(shop.jobs[job])) {
        for (int last : shop.finals(shop.jobs[job]))
          model.kernel.add_propagator<Span>(model.start[first], model.end[last], lead);
      }
    }
    model.meanings.push_back([this, &shop](const Schedule& schedule, Valuation& values) {
      for (int place = 0; place < count(jobs_); ++place)
        values.set(variables[place],
                   shop.completion(*jobs_[place], schedule) - shop.first_start(*jobs_[place], schedule));
    });
  }

  std::optional<Literal> unsettled() const override {
    const Trail& trail = model_.kernel.trail;
    for (int place = 0; place < count(jobs_); ++place) {
      Time first = model_.shop.horizon;
      Time last = 0;
      for (int op : model_.shop.initials(*jobs_[place])) first = std::min(first, trail.low(model_.start[op]));
      for (int op : model_.shop.finals(*jobs_[place])) last = std::max(last, trail.low(model_.end[op]));
      const Time least = trail.low(variables[place]);
      if (last - first > least) return at_most(variables[place], least + (last - first - least - 1) / 2);
    }
    return std::nullopt;
  }

 private:
  const Formulation& model_;
  std::vector<const Job*> jobs_;  // of the variables
};

class LeadTime : public ObjectiveTerm {
 public:
  Sum of_job(const Job& job, Time first_start, Time completion) const override {
    return job.weight * (completion - first_start);
  }

  Sum lower_bound(const Shop& shop) const override {
    const Times least = least_leads(shop);
    Sum sum = 0;
    for (int job = 0; job < count(least); ++job) sum += of_job(shop.jobs[job], 0, least[job]);
    return sum;
  }

  std::unique_ptr<Measure> measure(Formulation& model) const override {
    return std::make_unique<LeadTimeMeasure>(model);
  }

  bool regular() const override { return false; }

  // A job of one operation that cannot pause has the same lead wherever it runs.
  Time wait(const Shop& shop, int choice, Time start) const override {
    const Choice& own = shop.choices[choice];
    const Job& job = shop.job_of(own.op);
    return job.weight > 0 && own.op <= shop.initials(job).back() && (job.first < job.last() || own.pauses) ? start : 0;
  }

  double cost_of_delay(const Shop& shop, Time delay) const override { return guide().cost_of_delay(shop, delay); }
};

}  // namespace

const ObjectiveTerm& lead_time_term() {
  static const LeadTime term;
  return term;
}

}  // namespace shopsat
