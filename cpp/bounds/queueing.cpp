#include "bounds/queueing.hpp"

#include <algorithm>

namespace shopsat {
namespace {
constexpr int kMostLayers = 4;  // weights between two layers count as the lower
}

Sum Queueing::surcharge(std::span<const Visit> visits) {
  weights_.clear();
  for (const Visit& visit : visits) {
    if (visit.cost.weight > 0) weights_.push_back(visit.cost.weight);
  }
  std::ranges::sort(weights_);
  weights_.erase(std::ranges::unique(weights_).begin(), weights_.end());
  const int layers = std::min(count(weights_), kMostLayers);
  Sum total = 0;
  Sum below = 0;
  for (int layer = 0; layer < layers; ++layer) {
    const Sum weight = weights_[layer * count(weights_) / layers];
    total += (weight - below) * unweighted(visits, weight);
    below = weight;
  }
  return total;
}

Sum Queueing::unweighted(std::span<const Visit> visits, Sum least_weight) {
  works_.clear();
  dues_.clear();
  for (const Visit& visit : visits) {
    if (visit.cost.weight < least_weight || (visit.cost.once && visit.completion > visit.cost.due)) continue;
    works_.push_back({visit.head, visit.duration, 0});
    dues_.push_back(std::max<Sum>(visit.cost.due, visit.completion) - visit.tail);
  }
  preemptive_ends(works_, ends_);
  std::ranges::sort(dues_);
  Sum total = 0;
  for (int place = 0, on_time = 0; place < count(dues_); ++place) {
    if (visits[0].cost.once) {
      const bool fits = ends_[on_time] <= dues_[place];
      on_time += fits;
      total += !fits;
    } else {
      total += std::max<Sum>(ends_[place] - dues_[place], 0);
    }
  }
  return total;
}

}  // namespace shopsat
