// The reason that reads a machine's sequence as a tour: from time 0 to the first start, from start to start, and back.
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {
namespace {

constexpr Number kScale = 256;
constexpr Number kBarred = Number{1} << 51;  // any cost is sound for an arc that no tour takes
constexpr size_t kMostCities = 500;          // with the next, it keeps the sums within 64 bits
constexpr size_t kMostCuts = 500;

using Matrix = std::vector<std::vector<Number>>;

// The least cost of giving each row a column of its own, by the Hungarian method. It may begin with any
// potentials for the columns, and those of the last axiom make it much quicker.
Number least_assignment(const Matrix& costs) {
  const size_t size = costs.size();  // also a column, in which each new row waits
  std::vector<Number> of_row(size);
  thread_local std::vector<Number> of_column;
  if (of_column.size() != size || std::ranges::min(of_column) < -kBarred / 4) of_column.assign(size, 0);
  std::vector<size_t> row_in(size + 1, size);
  for (size_t row = 0; row < size; ++row) {
    std::vector<Number> gap(size + 1, std::numeric_limits<Number>::max());
    std::vector<size_t> from(size + 1);
    std::vector<char> reached(size + 1);
    size_t column = size;
    for (row_in[size] = row; row_in[column] != size;) {
      reached[column] = true;
      size_t nearest = size;
      for (size_t other = 0; other < size; ++other) {
        if (reached[other]) continue;
        const Number reduced = costs[row_in[column]][other] - of_row[row_in[column]] - of_column[other];
        if (reduced < gap[other]) std::tie(gap[other], from[other]) = std::pair(reduced, column);
        if (gap[other] < gap[nearest] || (gap[other] == gap[nearest] && row_in[other] == size)) nearest = other;
      }
      const Number step = gap[nearest];
      for (size_t other = 0; other <= size; ++other) {
        if (reached[other]) of_row[row_in[other]] += step;
        if (other < size) (reached[other] ? of_column[other] : gap[other]) -= step;
      }
      column = nearest;
    }
    for (; column != size; column = from[column]) row_in[column] = row_in[from[column]];
  }
  Number total = 0;
  for (size_t column = 0; column < size; ++column) total += costs[row_in[column]][column];
  return total;
}

// From start to start, where one way directly follows the other.
Number distance(Machines& machines, int a, int b) {
  const Statement& shop = machines.shop;
  const Number least = shop.ways[a].duration + machines.setup(a, b);
  const int one = shop.ops[shop.ways[a].op].job;
  const int other = shop.ops[shop.ways[b].op].job;
  if (one == other || !machines.is_rigid(one) || !machines.is_rigid(other)) return least;
  const Number lead = machines.offset(shop.ways[a].op) - machines.offset(shop.ways[b].op);
  return machines.free_distance(one, other, least + lead) - lead;
}

// Cities are the places in the machine's work, and then the depot.
struct Tours {
  std::vector<int> ways;
  std::vector<Number> first_setups;
  Matrix costs;  // without the arcs' share of the windows
  Number prices = 0;

  size_t city(int way) const { return way == kAbsent ? ways.size() : std::ranges::find(ways, way) - ways.begin(); }

  bool operator()(const Windows& windows) const {
    const size_t depot = ways.size();
    Matrix own = costs;
    for (size_t place = 0; place < depot; ++place) {
      const Range start = windows[Points::start(windows.shop.ways[ways[place]].op)];
      own[depot][place] += kScale * std::max(start.low, first_setups[place]);
      own[place][depot] -= kScale * start.high;
    }
    for (const auto& [kind, a, b, number] : windows.relations()) {
      if ((kind != Fact::kNext && kind != Fact::kNotNext) || city(b) == depot) continue;
      for (size_t other = 0, from = city(a), to = city(b); other <= depot; ++other) {
        if ((other == to) == (kind == Fact::kNotNext)) own[from][other] = kBarred;
      }
    }
    return least_assignment(own) + prices > 0;
  }
};

}  // namespace

Test tour(Machines& machines, int machine, const std::vector<Cut>& cuts) {
  const std::vector<int>& ways = machines.work(machine);
  const size_t depot = ways.size();
  require(0 < depot && depot <= kMostCities && cuts.size() <= kMostCuts,
          "a tour takes 1 to 500 operations, and at most 500 cuts");
  require(!machines.has_batches(machine), "operations of the tour may share a batch");
  Tours tours{ways, {}, Matrix(depot + 1, std::vector<Number>(depot + 1))};
  for (size_t to = 0; to < depot; ++to) {
    require(machines.has_one_way(machines.shop.ways[ways[to]].op), "an operation of the tour has another machine");
    tours.first_setups.push_back(machines.setup(kAbsent, ways[to]));
    for (size_t from = 0; from < depot; ++from)
      tours.costs[from][to] = kScale * distance(machines, ways[from], ways[to]);
  }
  for (const Cut& cut : cuts) {
    const auto inside = [&](size_t city) {
      return city < depot && cut.ops.contains(machines.shop.ways[ways[city]].op);
    };
    if (cut.machine != machine || std::ranges::none_of(std::views::iota(size_t{0}, depot), inside)) continue;
    tours.prices += cut.price;
    for (size_t from = 0; from <= depot; ++from) {
      for (size_t to = 0; to < depot && !inside(from); ++to) tours.costs[from][to] -= inside(to) * cut.price;
    }
  }
  for (size_t city = 0; city <= depot; ++city) tours.costs[city][city] = kBarred;
  return tours;
}

}  // namespace shopsat::checker
