#include "search/local/order/longest_path_line.hpp"

#include <utility>

#include "support/lanes.hpp"

namespace shopsat::order {
namespace {

constexpr int kPathStepCells = 50'000;           // machines times places, for one move: a fraction of a millisecond
constexpr int kPathBuildingCells = 100'000'000;  // operations times places: about a second

// Without setups, these are the tactics of Dubois-Lacoste, Pagnozzi and Stützle (2017).
Tactics path_tactics(const Shop& shop) {
  const bool setups = shop.has(Feature::setups);
  return {.reach = std::max(kPathStepCells / shop.jobs[0].end, kLanes),
          .building_reach = std::max(kPathBuildingCells / shop.size(), kLanes),
          .longest_block = setups ? 5 : 1,
          .most_removed = setups ? 6 : 2,
          .improves_rest = !setups,
          .stir = setups ? 1 : 500,
          .patience = 1000};
}

// Raises each cost to that of the path from an exit along a tail.
SHOPSAT_VECTORISED void join(int places, const Time* __restrict exits, const Time* __restrict tails,
                             Time* __restrict costs) {
  for (int place = 0; place < places; ++place) costs[place] = std::max(costs[place], exits[place] + tails[place]);
}

}  // namespace

LongestPathLine::LongestPathLine(const Shop& shop, Random& random)
    : FlowLine(shop, random, path_tactics(shop)),
      tails_(steps_ * stride_, -Fees::kLatest),
      released_(stride_),
      costs_(stride_),
      ties_(stride_) {}

// From the back down to this place.
void LongestPathLine::update_tails(int first) {
  const int steps = steps_, stride = stride_;
  for (; is_plain_ && size() - same_back_ - kBatch >= first; same_back_ += kBatch) {
    const int place = size() - same_back_ - 1, known = column(place) + 1;
    Batch paths;
    for (int index = 0; index < kBatch; ++index) paths[index] = -fees_.cost(jobs()[place - index]).due;
    run_batch<-1>(place, &tails_[known], paths);
    for (int index = 0; index < kBatch; ++index)
      released_[known - index - 1] = std::max(released_[known - index], release_[jobs()[place - index]] + paths[index]);
    spend(kBatch * (2 + steps / 2));
  }
  spend(std::max(size() - same_back_ - first, 0) * (2 + steps * 3 / 4 + setups_.effort()));
  for (int place = size() - same_back_ - 1; place >= first; --place) {
    const int job = jobs()[place];
    const Time *setup = setups_.between(job, job_at(place + 1)), *lead = lead_ins(job), *duration = durations(job);
    Time* tails = &tails_[column(place)];
    Time path = duration[steps - 1] - fees_.cost(job).due;
    for (int step = steps - 1; step >= 0; --step) {
      tails[step * stride] = path = std::max(path, duration[step] + setup[step] + tails[step * stride + 1]);
      path += lead[step];
    }
    released_[column(place)] = std::max(released_[column(place) + 1], release_[job] + path);
  }
  same_back_ = std::max(same_back_, size() - first);
}

// Among the best places it picks one at random, which lets the order drift over a plateau.
FlowLine::Placement LongestPathLine::best_place(std::span<const int> block, Block places, int /*home*/, Sum bound) {
  update_heads(places.end - 1);
  update_tails(places.first);
  const int size = places.size(), first = places.first;
  Time* __restrict costs = costs_.data();
  for (int index = 0; index < size; ++index)
    costs[index] = std::max(static_cast<Time>(before_[first + index].greatest), released_[column(first) + index]);
  int last = kNone;
  for (int job : block) {
    run_behind_heads(job, std::exchange(last, job), places);
    const Time *ends = exits(steps_ - 1) + first, due = fees_.cost(job).due;
    for (int index = 0; index < size; ++index) costs[index] = std::max(costs[index], ends[index] - due);
  }
  if (setups_.any()) {
    for (int index = 0; index < size; ++index) {
      const Time* setup = setups_.between(last, job_at(first + index));
      const Time *exit = exits(0) + first + index, *tail = &tails_[column(first) + index];
      Time cost = costs[index];
      for (int step = 0; step < steps_; ++step)
        cost = std::max(cost, exit[step * stride_] + setup[step] + tail[step * stride_]);
      costs[index] = cost;
    }
    spend(size * (2 + steps_ * 3 / 4 + setups_.effort()));
  } else {
    for (int step = 0; step < steps_; ++step)
      join(size, exits(step) + first, &tails_[step * stride_ + column(first)], costs);
    spend(steps_ * (4 + size / kLanes));
  }
  const Time least = *std::min_element(costs, costs + size);
  int ties = 0;
  for (int index = 0; index < size; ++index) {
    ties_[ties] = first + index;
    ties += costs[index] == least;
  }
  spend(2 * size);
  return {least <= bound ? ties_[random_.below(ties)] : kNone, least};
}

}  // namespace shopsat::order
