#include "search/local/order/summed_line.hpp"

#include <utility>

namespace shopsat::order {
namespace {

constexpr int kStretch = 6;                    // jobs that are run between two looks at the bound
constexpr int kSumStepCells = 400'000;         // operations times places, for one move: about a millisecond
constexpr int kSumBuildingCells = 30'000'000;  // the same for the first order, whose jobs have few behind them
constexpr int kRunEffort = 18;                 // for one job in all lanes, beside its machines

Tactics sum_tactics(const Shop& shop) {
  return {.reach = std::max(kSumStepCells / shop.size(), kLanes),
          .building_reach = std::clamp(kSumBuildingCells / shop.size(), 32, 400),
          .longest_block = shop.has(Feature::setups) ? 4 : 2,
          .most_removed = 10,
          .tolerance = 0.05,
          .patience = 10};
}

struct Run {
  int steps;
  const Time* lead_ins;
  const Time* setups;
  const Time* durations;
  Time release;
};

// One job in every lane.
SHOPSAT_VECTORISED void run_job(const Run& run, Time* __restrict free) {
  Lanes start = Lanes{} + run.release;
  for (int step = 0; step < run.steps; ++step, free += kLanes) {
    const Lanes arrives = start + run.lead_ins[step], ready = lanes_at(free) + run.setups[step];
    start = arrives > ready ? arrives : ready;
    lanes_at(free) = start + run.durations[step];
  }
}

// In each lane, the least by which a machine is free later than its head.
SHOPSAT_VECTORISED void least_delays(int steps, const Time* free, const Time* heads, int stride, Time* delays) {
  Lanes least = lanes_at(free) - heads[0];
  for (int step = 1; step < steps; ++step) {
    const Lanes delay = lanes_at(free + step * kLanes) - heads[step * stride];
    least = delay < least ? delay : least;
  }
  lanes_at(delays) = least;
}

}  // namespace

SummedLine::SummedLine(const Shop& shop, Random& random)
    : FlowLine(shop, random, sum_tactics(shop)),
      waits_(std::ranges::max(release_) > 0),
      slope_from_(stride_),
      entered_(stride_),
      free_(steps_ * kLanes) {}

// The lanes have run the jobs before this place.
bool SummedLine::all_lose(int place, int lanes, const Tallies& tallies, Sum bound) {
  std::array<Time, kLanes> delays;
  least_delays(steps_, free_.data(), heads(0) + place, stride_, delays.data());
  const Sum rest = before_[size()].sum - before_[place].sum;
  for (int lane = 0; lane < lanes; ++lane) {
    const Time delay = waits_ ? std::min(delays[lane], 0) : delays[lane];
    if (tallies[lane].total() + fees_.least(rest, slope_from_[place], delay) < bound) return false;
  }
  return true;
}

// Runs the jobs behind a block that ends with `last`, for at most a vector of places. False if none beats `bound`.
// A lane runs along with the others until its own place is reached, and is then set to the block's exits.
bool SummedLine::run_rest(int last, Block places, Sum bound, Tallies& tallies) {
  for (int step = 0; step < steps_; ++step) std::fill_n(&free_[step * kLanes], kLanes, heads(step)[places.first]);
  for (int place = places.first; place <= size(); ++place) {
    const int job = job_at(place), lane = place - places.first;
    if (place < places.end) {
      const Time* setup = setups_.between(last, job);
      for (int step = 0; step < steps_; ++step) free_[step * kLanes + lane] = exits(step)[place] + setup[step];
      tallies[lane] = entered_[place];
      spend(steps_);
    }
    if (job == kNone) break;
    if (place > places.end && (place - places.end) % kStretch == 1 && all_lose(place, places.size(), tallies, bound))
      return false;
    const Time* setup = setups_.between(job_at(place - 1), job);
    if (place < places.end && setups_.any()) {  // the new lane has had its own setup
      for (int step = 0; step < steps_; ++step) free_[step * kLanes + lane] -= setup[step];
    }
    run_job({steps_, lead_ins(job), setup, durations(job), release_[job]}, free_.data());
    for (int each = 0; each < kLanes; ++each) fees_.charge(tallies[each], job, free_[(steps_ - 1) * kLanes + each]);
    spend(kRunEffort + steps_ / 2 + setups_.effort());
  }
  return true;
}

FlowLine::Placement SummedLine::best_place(std::span<const int> block, Block places, int home, Sum bound) {
  update_heads(size());
  slope_from_[size()] = 0;
  for (int place = size() - 1; place >= places.first; --place)
    slope_from_[place] = slope_from_[place + 1] + fees_.slope(jobs()[place], heads(steps_ - 1)[place + 1]);
  std::copy(before_.begin() + places.first, before_.begin() + places.end, entered_.begin() + places.first);
  int last = kNone;
  for (int job : block) {
    run_behind_heads(job, std::exchange(last, job), places);
    for (int place = places.first; place < places.end; ++place)
      fees_.charge(entered_[place], job, exits(steps_ - 1)[place]);
  }
  spend(2 * (size() - places.first + places.size() * count(block)));
  // The places near home are the likeliest, and give the others a bound to fail on.
  Placement best{kNone, bound};
  const int groups = (places.size() + kLanes - 1) / kLanes;
  for (int index = 0; index < groups; ++index) {
    const int first = places.first + (index + (home - places.first) / kLanes) % groups * kLanes;
    const Block group{first, std::min(first + kLanes, places.end)};
    Tallies tallies;
    if (!run_rest(last, group, best.cost, tallies)) continue;
    for (int lane = 0; lane < group.size(); ++lane) {
      if (tallies[lane].total() < best.cost) best = {first + lane, tallies[lane].total()};
    }
  }
  return best;
}

}  // namespace shopsat::order
