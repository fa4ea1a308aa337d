#include "search/papers/tree/profile.hpp"

#include <tuple>

namespace shopsat {

Profile::Profile(const Formulation& formulation, double top_share)
    : kernel_(formulation.kernel), top_share_(top_share), disjunct_of_(variable_of(kernel_.trail.views())) {
  for (const Disjunct& pair : formulation.disjuncts) disjunct_of_[variable_of(pair.a_first.view)] = &pair;
}

void Profile::find_unordered(const Side& side) {
  windows_.clear();
  for (int slot = 0; slot < side.size; ++slot) {
    int ordered = 0;
    for (int word = slot * side.words; word < (slot + 1) * side.words; ++word) {
      ordered += std::popcount(
          static_cast<uint32_t>(kernel_.cells[side.first_row + word] | kernel_.cells[side.opposite_row + word]));
    }
    if (ordered == side.size - 1) continue;
    const Time earliest = kernel_.trail.low(side.start[slot]);
    const Time latest = kernel_.trail.high(side.start[slot]);
    windows_.push_back({slot, earliest, latest, side.duration[slot], 1 / static_cast<float>(latest - earliest + 1)});
  }
}

// A task's demand rises, stays level and falls. The total can peak only where one of them starts or stops being level.
const Disjunct* Profile::choose(Random& random) {
  peaks_.clear();
  for (int side = 0; side < kernel_.disjunctions.sides(); side += 2) {
    find_unordered(kernel_.disjunctions.side(side));
    for (const Window& window : windows_) {
      for (Time time : {window.latest_start, window.earliest_start + window.duration - 1}) {
        float demand = 0;
        for (const Window& other : windows_) demand += other.demand(time);
        peaks_.push_back({demand, side, time});
      }
    }
  }
  if (peaks_.empty()) return nullptr;
  const auto chosen =
      peaks_.begin() + random.below(std::clamp(static_cast<int>(top_share_ * count(peaks_)), 1, count(peaks_)));
  std::ranges::nth_element(peaks_, chosen, {},
                           [](const Peak& peak) { return std::tuple(-peak.demand, peak.side, peak.time); });
  return critical_pair(*chosen);
}

const Disjunct* Profile::critical_pair(const Peak& peak) {
  const Side& side = kernel_.disjunctions.side(peak.side);
  find_unordered(side);
  std::ranges::sort(windows_, {},
                    [&](const Window& window) { return std::pair(-window.demand(peak.time), window.slot); });
  for (const Window& other : std::span(windows_).subspan(1)) {
    const View boolean = side.before(windows_[0].slot, other.slot).view;
    if (!kernel_.trail.fixed(boolean)) return disjunct_of_[variable_of(boolean)];
  }
  return nullptr;
}

}  // namespace shopsat
