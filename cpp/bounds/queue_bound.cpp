#include "bounds/queue_bound.hpp"

#include <algorithm>
#include <utility>

namespace shopsat {
namespace {
constexpr int kMostLayers = 4;  // weights between two layers count as the lower
}

void keep_layers(std::vector<Sum>& weights) {
  std::erase(weights, 0);
  std::ranges::sort(weights);
  weights.erase(std::ranges::unique(weights).begin(), weights.end());
  const int layers = std::min(count(weights), kMostLayers);
  for (int layer = 0; layer < layers; ++layer) weights[layer] = weights[layer * count(weights) / layers];
  weights.resize(layers);
}

Sum QueueBound::surcharge(std::span<const Visit> visits, int servers) {
  weights_.clear();
  for (const Visit& visit : visits) weights_.push_back(visit.cost.weight);
  keep_layers(weights_);
  Sum total = 0;
  Sum below = 0;
  for (Sum weight : weights_) total += (weight - std::exchange(below, weight)) * unweighted(visits, weight, servers);
  return total;
}

Sum QueueBound::unweighted(std::span<const Visit> visits, Sum least_weight, int servers) {
  works_.clear();
  dues_.clear();
  for (const Visit& visit : visits) {
    if (visit.cost.weight < least_weight || (visit.cost.once && visit.completion > visit.cost.due)) continue;
    works_.push_back({servers * visit.head, visit.duration, 0});
    dues_.push_back(std::max<Sum>(visit.cost.due, visit.completion) - visit.tail);
  }
  preemptive_ends(works_, ends_);
  for (Sum& end : std::span(ends_).first(servers > 1 ? ends_.size() : 0)) end = (end + servers - 1) / servers;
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
