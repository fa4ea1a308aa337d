#include "propagators/tour.hpp"

namespace shopsat {
namespace {

constexpr int kCellsPerBound = 40;  // take about as long as the kernel needs to pass on one bound

Time ticks_reaching(Sum scaled) {
  return static_cast<Time>(std::max<Sum>(scaled + (scaled > 0) * (kTourScale - 1), -kTourScale * 1'100'000'000) /
                           kTourScale);
}

}  // namespace

Tour::Tour(Kernel& kernel, std::vector<Term> starts, const TourCosts& distances, std::vector<Literal> next,
           Ground ground, const Stop& stop)
    : kernel_(kernel),
      ground_(ground),
      starts_(std::move(starts)),
      next_(std::move(next)),
      fixed_(distances.size),
      costs_(distances.size),
      matching_(distances.size) {
  for (int from = 0; from < costs_.size; ++from) {
    for (int to = 0; to < costs_.size; ++to) fixed_(from, to) = kTourScale * distances(from, to);
    opening_.push_back(static_cast<Time>(distances(costs_.depot(), from)));
  }
  for (int from = 0; from < costs_.size; ++from) {
    for (int to = 0; to < costs_.size; ++to) costs_(from, to) = from == to ? Matching::kForbidden : cost(from, to);
  }
  cuts_ = price_subtours(costs_, stop);
  for (const auto& [price, cities] : cuts_) {
    prices_ += price;
    for (int from = 0; from < costs_.size; ++from) {
      if (std::ranges::binary_search(cities, from)) continue;
      for (int to : cities) fixed_(from, to) -= price;
    }
  }
  for (Term start : starts_) kernel.subscribe_to_both(start.view);
  for (Literal arc : next_) {
    if (arc != kTrue && arc != kFalse) kernel.subscribe_to_both(arc.view);
  }
}

inline Sum Tour::cost(int from, int to) const {
  if (to == costs_.depot()) return -kTourScale * kernel_.trail.high(starts_[from]);
  if (from < costs_.depot()) return fixed_(from, to);
  return fixed_(from, to) + kTourScale * std::max<Sum>(kernel_.trail.low(starts_[to]) - opening_[to], 0);
}

void Tour::read_costs() {
  for (int from = 0; from < costs_.size; ++from) {
    for (int to = 0; to < costs_.size; ++to)
      costs_(from, to) = kernel_.trail.fails(next(from, to)) ? Matching::kForbidden : cost(from, to);
  }
}

bool Tour::propagate() {
  Trail& trail = kernel_.trail;
  read_costs();
  kernel_.count_work(costs_.size * costs_.size / kCellsPerBound);
  const Sum slack = -matching_.solve(costs_) - prices_;
  if (slack < 0) return trail.set(kFalse, explain_bound());
  std::optional<Reason> reason;
  for (int from = 0; from < costs_.size; ++from) {
    for (int to = 0; to < costs_.depot(); ++to) {
      if (costs_(from, to) == Matching::kForbidden ||
          costs_(from, to) - matching_.out[from] - matching_.in[to] <= slack)
        continue;
      if (from == costs_.depot() && costs_(from, to) != fixed_(from, to))
        continue;  // that would rest on its window too
      if (!reason) reason = explain_bound();
      if (!trail.set(~next(from, to), *reason)) return false;
    }
  }
  return true;
}

Reason Tour::explain_bound() {
  const int depot = costs_.depot();
  kernel_.stored.begin();
  for (int from = 0; from <= depot; ++from) {
    for (int to = 0; to < depot; ++to) {
      const Sum lacking = matching_.out[from] + matching_.in[to] - fixed_(from, to);
      if (lacking <= 0 || from == to) continue;
      const bool missing = costs_(from, to) == Matching::kForbidden;
      kernel_.stored.add(missing ? ~next(from, to) : at_least(starts_[to], opening_[to] + ticks_reaching(lacking)));
    }
    if (from < depot)
      kernel_.stored.add(at_least(-starts_[from], ticks_reaching(matching_.out[from] + matching_.in[depot])));
  }
  return kernel_.stored.finish(ground_);
}

std::optional<Literal> Tour::suggestion() const {
  std::optional<Literal> best;
  std::vector<bool> seen(costs_.size);
  for (int first = costs_.depot(), fewest = 2 * costs_.size; first >= 0 && matching_.successor[first] != kNone;
       --first) {
    int open = first == costs_.depot() ? costs_.size : 0;  // the path from the depot comes last
    std::optional<Literal> arc;
    for (int city = first; !seen[city]; city = matching_.successor[city]) {
      seen[city] = true;
      const Literal own = next(city, matching_.successor[city]);
      if (kernel_.trail.fixed(own.view)) continue;
      ++open;
      if (!arc) arc = own;
    }
    if (arc && open < fewest) std::tie(best, fewest) = std::pair(arc, open);
  }
  return best;
}

}  // namespace shopsat
