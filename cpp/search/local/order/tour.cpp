#include "search/local/order/tour.hpp"

#include <array>

namespace shopsat::order {
namespace {

constexpr int kMostNearest = 200;  // so that their memory grows only with the number of cities
constexpr int kRivals = 4;         // arcs, of which a shake cuts the dearest

Tactics tour_tactics() {
  return {.reach = 1000,
          .building_reach = 1000,
          .longest_block = 1,
          .removed = 0,
          .improves_rest = false,
          .stir = 1,
          .tolerance = 0.02,
          .patience = 1000000};
}

}  // namespace

Tour::Tour(const Shop& shop, Random& random, const Stop& stop)
    : Circuit(shop, random, tour_tactics(), kMostNearest, stop) {}

Sum Tour::cost() {
  Sum length = 0;
  for (int place = 0; place <= size(); ++place) length += arc(place - 1, place);
  spend(size() * distance_.effort());
  return length;
}

Times Tour::starts() {
  Times starts(shop_.size());
  for (Time place = 0, time = 0; place < size(); ++place)
    lay_out(shop_, shop_.jobs[jobs()[place]], time += arc(place - 1, place), starts);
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
  find_places();
  same_front_ = size();
  Trade found{.cost = 0};
  visit_trades(job, 0, [&](const Trade& trade) { return (found = trade).moves(); });
  found.cost += cost;
  return found;
}

// Of a few arcs, the one that is longest against the best way out of its city.
int Tour::weak_link() {
  const auto regret = [&](int place) { return arc(place - 1, place) - nearest(city_at(place - 1))[0].distance; };
  int place = Sequence::weak_link();
  for (int rival = random_.below(kRivals); rival > 0; --rival)
    place = std::ranges::max(place, Sequence::weak_link(), {}, regret);
  return place;
}

}  // namespace shopsat::order
