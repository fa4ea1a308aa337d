#include "search/local/tour_search.hpp"

#include <array>
#include <limits>
#include <numeric>

namespace shopsat {
namespace {
constexpr int kMostJobs = 2000;
constexpr int kStepsInBudgetUnit = 1000;
constexpr int kMovesPerBound = 40;  // take about as long as the kernel needs to pass on one bound
constexpr int kRivals = 4;          // arcs, of which a shake cuts the dearest
constexpr int kDriftOdds = 30;      // one shake in this many may lengthen the tour a little
constexpr Sum kDriftShare = 500;    // by this part of the best length
}  // namespace

bool TourSearch::suits(const Shop& shop) {
  return shop.within(kSupported) && count(shop.jobs) >= 3 && count(shop.jobs) <= kMostJobs &&
         flows_without_waiting(shop);
}

TourSearch::TourSearch(const Shop& shop, Sum /*limit*/, uint64_t seed, const Stop& stop)
    : shop_(suits(shop) ? shop : throw Unsupported()),
      stop_(stop),
      random_(seed),
      costs_(count(shop.jobs) + 1),
      nearest_(costs_.size),
      place_(costs_.size),
      best_length_(std::numeric_limits<Sum>::max()) {
  const int depot = costs_.depot();
  for (int op = 0; op < shop.size(); ++op) costs_(shop.ops[op].job, depot) += shop.duration(op);
  for (int from = 0; from <= depot; ++from) {
    poll(stop);
    for (int to = 0; to <= depot; ++to) {
      if (to < depot) costs_(from, to) = start_distance(shop, from == depot ? kNone : from, to);
      if (to != from) nearest_[from].push_back(to);
    }
    std::ranges::stable_sort(nearest_[from], {}, [&](int to) { return costs_(from, to); });
  }
  unsettled_.resize(costs_.size);
  start_greedily();
}

int64_t TourSearch::work() const { return looked_at_ / kMovesPerBound; }

void TourSearch::start_greedily() {
  std::vector<int> tour{costs_.depot()};
  std::vector<bool> visited(costs_.size);
  while (count(tour) < costs_.size) {
    visited[tour.back()] = true;
    tour.push_back(*std::ranges::find_if(nearest_[tour.back()], [&](int city) { return !visited[city]; }));
  }
  for (int city : tour) unsettled_.add(city);
  adopt(std::move(tour));
  kept_ = tour_;
  kept_length_ = length_;
}

void TourSearch::guide(const Schedule& schedule) {
  if (best_.empty() || shop_.value(schedule) >= best_length_) return;
  std::vector<int> tour = job_order_of(shop_, schedule);
  tour.push_back(costs_.depot());
  for (int city : tour) unsettled_.add(city);
  adopt(std::move(tour));
}

void TourSearch::adopt(std::vector<int> tour) {
  tour_ = std::move(tour);
  length_ = 0;
  for (int place = 0; place < costs_.size; ++place) {
    place_[tour_[place]] = place;
    length_ += costs_(tour_[place], tour_[(place + 1) % costs_.size]);
  }
  looked_at_ += costs_.size;
}

Answer TourSearch::probe(Sum limit, int64_t budget) {
  for (const int64_t last = looked_at_ + budget * kStepsInBudgetUnit; looked_at_ < last && !stop_.requested();) {
    if (!unsettled_.empty()) {
      if (const int city = unsettled_.take(); improve(city)) unsettled_.add(city);
      continue;
    }
    record();
    const bool drifts = random_.below(kDriftOdds) == 0 && length_ <= best_length_ + best_length_ / kDriftShare + 1;
    if (length_ > kept_length_ && !drifts) adopt(kept_);
    kept_ = tour_;
    kept_length_ = length_;
    shake();
  }
  record();
  return best_length_ <= limit ? Answer::found : Answer::undecided;
}

// The three cities come in this order. The stretch behind `a` up to `b` trades places with that up to `c`.
void TourSearch::trade(int a, int b, int c) {
  length_ += costs_(a, after(b)) + costs_(b, after(c)) + costs_(c, after(a)) - costs_(a, after(a)) -
             costs_(b, after(b)) - costs_(c, after(c));
  std::array cuts{place_[a] + 1, place_[b] + 1, place_[c] + 1};
  for (int city : {a, b, c, after(a), after(b), after(c)}) unsettled_.add(city);
  std::ranges::sort(cuts);
  std::rotate(tour_.begin() + cuts[0], tour_.begin() + cuts[1], tour_.begin() + cuts[2]);
  for (int place = cuts[0]; place < cuts[2]; ++place) place_[tour_[place]] = place;
  looked_at_ += (cuts[2] - cuts[0]) / 4;
}

// Any move that gains has an arc to begin with, from which on every step gains (Lin and Kernighan 1973).
bool TourSearch::improve(int a) {
  ++looked_at_;
  for (int past_b : nearest_[a]) {
    const Sum first_gain = costs_(a, after(a)) - costs_(a, past_b);
    if (first_gain <= 0) break;
    const int b = before(past_b);
    for (int past_c : nearest_[b]) {
      ++looked_at_;
      const Sum second_gain = first_gain + costs_(b, past_b) - costs_(b, past_c);
      if (second_gain <= 0) break;
      const int c = before(past_c);
      if (steps(a, c) <= steps(a, b) || second_gain + costs_(c, past_c) <= costs_(c, after(a))) continue;
      trade(a, b, c);
      return true;
    }
  }
  return false;
}

// Two trades across each other, which no one move undoes.
void TourSearch::shake() {
  ++statistics_.restarts;
  const auto regret = [&](int city) { return costs_(city, after(city)) - costs_(city, nearest_[city][0]); };
  const int rivals = random_.between(1, kRivals);
  std::vector<int> cuts;
  while (cuts.size() < 4) {
    int city = random_.below(costs_.size);
    for (int rival = 1; rival < rivals; ++rival) city = std::ranges::max(city, random_.below(costs_.size), {}, regret);
    if (std::ranges::count(cuts, city) == 0) cuts.push_back(city);
  }
  std::ranges::sort(cuts, {}, [&](int city) { return place_[city]; });
  trade(cuts[0], cuts[1], cuts[2]);
  trade(cuts[0], cuts[1], cuts[3]);
}

void TourSearch::record() {
  if (length_ >= best_length_ || length_ > shop_.horizon) return;
  best_length_ = length_;
  Times starts(shop_.size());
  Sum time = 0;
  for (int city = after(costs_.depot()); city != costs_.depot(); city = after(city)) {
    const Job& job = shop_.jobs[city];
    starts[job.first] = static_cast<Time>(time += costs_(before(city), city));
    for (int op = job.first + 1; op < job.end; ++op) starts[op] = starts[op - 1] + shop_.duration(op - 1);
  }
  best_ = shop_.schedule(std::move(starts));
}

}  // namespace shopsat
