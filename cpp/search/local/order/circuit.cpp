#include "search/local/order/circuit.hpp"

namespace shopsat::order {
namespace {
constexpr int kMostCompared = 2000;  // cities, from which one city's nearest are picked
constexpr int kSortEffort = 20;      // for each of them
}  // namespace

Circuit::Circuit(const Shop& shop, Random& random, const Tactics& tactics, int nearest, const Stop& stop)
    : Sequence(shop, random, tactics),
      distance_(shop, stop),
      most_nearest_(nearest),
      place_(shop.jobs.size() + 1, kNone),
      nearest_(place_.size()) {
  for (const Job& job : shop.jobs) {
    Sum starts = 0;
    for (int op = job.first; op < job.end; ++op) starts += Sum{lead_in(shop, op)} * (job.end - op);
    centre_.push_back(static_cast<Time>(starts / (job.end - job.first)));
  }
  centre_.push_back(0);
}

void Circuit::find_places() {
  const int end = size() == placed_ ? size() - same_back_ : size();
  for (int place = same_front_; place < end; ++place) place_[jobs()[place]] = place;
  spend(std::max(end - same_front_, 0));
  same_back_ = placed_ = size();
}

// In a large shop each city sees its own sample of the others.
const std::vector<Circuit::Neighbour>& Circuit::list_nearest(int city) {
  const int cities = count(place_), compared = std::min(cities - 1, kMostCompared);
  std::vector<Neighbour> others;
  for (int index = 0; index < compared; ++index) {
    const int other = (city + 1 + (compared == cities - 1 ? index : random_.below(cities - 1))) % cities;
    others.push_back({spacing(city, other), other});
  }
  // Ties go to the next in number, so that the jobs of a family do not all name the same few.
  const auto rank = [&](const Neighbour& other) {
    return Sum{other.spacing} * cities + other.city - city + (other.city < city) * cities;
  };
  const auto end = others.begin() + std::min(compared, most_nearest_);
  std::ranges::nth_element(others, end, {}, rank);
  std::ranges::sort(others.begin(), end, {}, rank);
  spend(compared * (kSortEffort + distance_.effort()));
  return nearest_[city] = {others.begin(), end};
}

}  // namespace shopsat::order
