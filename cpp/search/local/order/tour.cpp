#include "search/local/order/tour.hpp"

#include <array>
#include <utility>

namespace shopsat::order {
namespace {

constexpr int kTourBuildingCells = 50'000'000;  // operations times places: about a second
constexpr int kFewNearest = 16;                 // longer lists only slow a flow shop down
constexpr int kMostListed = 4'000'000;          // neighbours in all lists together: 32 MB
constexpr int kRivals = 4;                      // arcs, of which a shake cuts the dearest

Tactics tour_tactics(const Shop& shop) {
  const int reach = std::clamp(kTourBuildingCells / shop.size(), 50, 1000);
  return {.reach = reach,
          .building_reach = reach,
          .longest_block = 1,
          .most_removed = 0,
          .tolerance = 0.02,
          .patience = 1000};
}

// On one machine, the jobs of a family would fill a short list, and hide the ways to other families.
int nearest_in(const Shop& shop) { return shop.jobs[0].end == 1 ? kMostListed / count(shop.jobs) : kFewNearest; }

}  // namespace

Tour::Tour(const Shop& shop, Random& random, const Stop& stop)
    : Circuit(shop, random, tour_tactics(shop), nearest_in(shop), stop), starts_(shop.jobs.size() + 2) {}

void Tour::catch_up() {
  find_places();
  timed_ = std::min(timed_, std::exchange(same_front_, size()));
}

Sum Tour::cost() {
  catch_up();
  spend((size() - timed_) * (1 + distance_.effort()));
  for (int place = timed_; place <= size(); ++place) starts_[place + 1] = starts_[place] + arc(place - 1, place);
  timed_ = size();
  return starts_[size() + 1];
}

Times Tour::starts() {
  cost();
  Times starts(shop_.size());
  for (int place = 0; place < size(); ++place) lay_out(shop_, shop_.jobs[jobs()[place]], starts_[place + 1], starts);
  return starts;
}

Trade Tour::best_move(Block block, int reach, Sum bound) {
  const Sum length = cost();
  const Block places = places_for(block, reach);
  Trade best{.cost = std::min(bound, length)};
  for (int place = places.first; place < places.end; ++place) {
    Trade trade = Trade::moving(block, place, length);
    const auto [a, b, c] = std::array{trade.first, trade.middle, trade.end};
    if (!trade.moves()) continue;
    trade.cost += Sum{arc(a - 1, b)} + arc(c - 1, a) + arc(b - 1, c) - arc(a - 1, a) - arc(b - 1, b) - arc(c - 1, c);
    if (trade.cost < best.cost) best = trade;
  }
  spend(places.size() * 6 * distance_.effort());
  return best;
}

// The first trade that gains.
Trade Tour::best_move_at(int job, Sum cost) {
  catch_up();
  Trade found{.cost = 0};
  visit_trades(job, 0, [&](const Trade& trade) { return (found = trade).moves(); });
  found.cost += cost;
  return found;
}

// Of a few arcs, the one that is longest against the best way out of its city.
int Tour::weak_link() {
  const auto regret = [&](int place) {
    return spacing(city_at(place - 1), city_at(place)) - nearest(city_at(place - 1))[0].spacing;
  };
  int place = Sequence::weak_link();
  for (int rival = random_.below(kRivals); rival > 0; --rival)
    place = std::ranges::max(place, Sequence::weak_link(), {}, regret);
  return place;
}

}  // namespace shopsat::order
