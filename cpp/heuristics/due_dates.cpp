#include "heuristics/due_dates.hpp"

#include <algorithm>

namespace shopsat {

namespace {
constexpr double kSetupAversion = 8;  // a setup as long as an operation divides the urgency by one more than this
}

DueDates::DueDates(const Shop& shop) {
  for (const Job& job : shop.jobs) {
    double work = 0;
    for (int op : shop.finals(job)) work += shop.duration(op);
    due_.resize(job.end, shop.has(Feature::flow_time) ? job.release : std::min(job.due, job.deadline));
    left_.resize(job.end, work);
    weight_.resize(job.end, static_cast<double>(job.weight));
  }
  for (const OperationArc& arc : std::views::reverse(shop.arcs)) {
    const double left = shop.duration(arc.from.op) + arc.lag + left_[arc.to.op];
    weight_[arc.from.op] = std::max(weight_[arc.from.op], weight_[arc.to.op]);
    if (shop.ops[arc.from.op].job != shop.ops[arc.to.op].job && due_[arc.to.op] - left >= start_by(arc.from.op, 1))
      continue;
    due_[arc.from.op] = due_[arc.to.op];
    left_[arc.from.op] = left;
  }
  for (const Operation& op : shop.ops) mean_duration_ += static_cast<double>(op.duration) / shop.size();
}

Urgency DueDates::apparent_cost(double stretch, double look_ahead) const {
  return [=, this](int op, Time now, Time setup) {
    const double distance = 1 + std::max(start_by(op, stretch) - now, 0.0) / (look_ahead * mean_duration_);
    return weight_[op] / (left_[op] + mean_duration_) / (distance * distance * distance) /
           (1 + kSetupAversion * setup / mean_duration_);
  };
}

}  // namespace shopsat
