// What one machine with setups and a no-wait flow shop share: an order is a circuit through the jobs and a depot, and
// each job starts a fixed distance after the one before it. See model/tour_costs.hpp.
//
// A trade replaces three arcs. It is the one 3-opt move that reverses nothing (Kanellakis and Papadimitriou 1980). If
// it shortens the circuit, it has an arc to begin with from which on every step gains (Lin and Kernighan 1973). So
// lists of the nearest jobs find it in a few steps, however long its blocks are.
#pragma once

#include "search/local/order/distances.hpp"
#include "search/local/order/sequence.hpp"

namespace shopsat::order {

class Circuit : public Sequence {
 protected:
  struct Neighbour {
    Time spacing;
    int city;
  };

  // Each city's list has at most `nearest` others.
  Circuit(const Shop& shop, Random& random, const Tactics& tactics, int nearest, const Stop& stop);

  // The cities are the jobs and the depot, which is at the place before the first and at that after the last.
  int city_at(int place) const { return place < 0 || place == size() ? distance_.depot() : jobs()[place]; }
  Time arc(int from_place, int to_place) const { return distance_(city_at(from_place), city_at(to_place)); }
  // The distance up to the mean start of the second job's operations. The nearest by this leave the machines idle for
  // the least time, which says far more than the distance does. It adds a constant to the length of every circuit.
  Time spacing(int from, int to) const { return distance_(from, to) + centre_[to]; }
  // By rising spacing.
  const std::vector<Neighbour>& nearest(int city) {
    return nearest_[city].empty() ? list_nearest(city) : nearest_[city];
  }
  // Brings the cities' places up to date, without raising `same_front_`.
  void find_places();

  // Shows `visit` trades that cut the arc out of `a` and lengthen the circuit by less than `slack`, until it returns
  // true. Their cost is that change of length. All jobs must be in the order, and their places up to date.
  template <class Visit>
  void visit_trades(int a, Time slack, Visit visit);

  Distances distance_;

 private:
  static constexpr int kNeighbourEffort = 4;  // for each that is looked at

  int after(int city) const { return city_at(place_[city] + 1); }
  int before(int city) const { return city_at((city == distance_.depot() ? size() : place_[city]) - 1); }
  // How many steps lead from one city to the other.
  int steps(int from, int to) const { return place_[to] - place_[from] + (place_[to] < place_[from]) * (size() + 1); }
  const std::vector<Neighbour>& list_nearest(int city);

  int most_nearest_;
  int placed_ = 0;                               // the size of the order when the places were found
  Times centre_;                                 // by city: from its start to that mean
  std::vector<int> place_;                       // by city
  std::vector<std::vector<Neighbour>> nearest_;  // by city; empty until it is needed
};

// The cities a, b and c come in this order, and the arc out of each is cut.
template <class Visit>
void Circuit::visit_trades(int a, Time slack, Visit visit) {
  const int64_t last = effort() + kMostEffort;
  const Sum allowed = Sum{slack} + spacing(a, after(a));
  for (const auto [to_past_b, past_b] : nearest(a)) {
    spend(4 * kNeighbourEffort);
    if (to_past_b >= allowed || effort() > last) break;
    const int b = before(past_b);
    if (b == a) continue;
    const Sum left = allowed - to_past_b + spacing(b, past_b);
    for (const auto [to_past_c, past_c] : nearest(b)) {
      if (to_past_c >= left) break;
      spend(kNeighbourEffort + distance_.effort());
      const int c = before(past_c);
      if (steps(a, c) <= steps(a, b)) continue;
      const Sum unused = left - to_past_c + spacing(c, past_c) - spacing(c, after(a));
      if (unused <= 0) continue;
      const auto [first, end] = std::minmax({place_[a], place_[b], place_[c]});
      const int middle = place_[a] + place_[b] + place_[c] - first - end;
      if (visit(Trade{first + 1, middle + 1, end + 1, slack - unused})) return;
    }
  }
}

}  // namespace shopsat::order
