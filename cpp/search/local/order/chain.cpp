#include "search/local/order/chain.hpp"

#include <cstdlib>

namespace shopsat::order {
namespace {

constexpr int kBoundEffort = 6;        // for one trade, without its distances
constexpr int kChargeEffort = 3;       // for one job
constexpr int kLinkEffort = 5;         // for one place that is brought up to date
constexpr int kMostPricing = 100'000;  // effort; the trades with the worst bounds are then left unpriced

constexpr int kNearest = 16;
constexpr int kSlackShare = 6;  // the slack is this part of the typical difference between two arcs
constexpr int kScanOdds = 8;    // where setups count, a job's single moves seldom gain, and are tried once in this many

constexpr Tactics kChainTactics{
    .reach = 1000, .building_reach = 500, .longest_block = 1, .most_removed = 6, .tolerance = 0.04, .patience = 4};

}  // namespace

Chain::Chain(const Shop& shop, Random& random, const Stop& stop)
    : Circuit(shop, random, kChainTactics, kNearest, stop),
      fees_(shop),
      slack_(typical_difference() / kSlackShare),
      links_(shop.jobs.size() + 2, {distance_.depot()}) {
  for (const Job& job : shop.jobs) {
    release_.push_back(earliest_start(shop, job));
    length_.push_back(length_of(shop, job));
    waits_ |= release_.back() > 0;
  }
  release_.push_back(0);
}

// Between two arcs out of one job, on average.
Time Chain::typical_difference() {
  const int jobs = distance_.depot();
  Sum sum = 0;
  for (int job = 0; job < jobs; ++job) {
    const int one = random_.below(jobs), other = random_.below(jobs);
    sum += std::abs(spacing(job, one) - spacing(job, other));
  }
  return static_cast<Time>(sum / jobs);
}

void Chain::update() {
  if (same_front_ > size()) return;
  find_places();
  spend((size() - same_front_) * (kLinkEffort + distance_.effort()));
  for (int place = same_front_; place <= size(); ++place) {
    const Link& last = at(place - 1);
    const int job = place < size() ? jobs()[place] : distance_.depot();
    const Time reached = last.start + distance_(last.job, job);
    const Time start = std::max(reached, release_[job]);
    Link& link = at(place) = {job, start, last.idle + start - reached, last.before, last.slope_before};
    if (place == 0) continue;
    fees_.charge(link.before, last.job, last.start + length_[last.job]);
    link.slope_before += fees_.slope(last.job, last.start + length_[last.job]);
  }
  same_front_ = size() + 1;
  if (fees_.adds_up()) return;
  spend(size() * kChargeEffort);
  for (int place = size() - 1; place >= 0; --place) {
    Link& link = at(place);
    link.greatest_from = std::max(at(place + 1).greatest_from, fees_.cost(link.job).at(link.start + length_[link.job]));
  }
}

Sum Chain::cost() {
  update();
  return at(size()).before.total();
}

Times Chain::starts() {
  update();
  Times starts(shop_.size());
  for (int place = 0; place < size(); ++place) lay_out(shop_, shop_.jobs[at(place).job], at(place).start, starts);
  return starts;
}

// The shift of the job at `next` if it follows that at `last`, which has moved by `shift`.
[[gnu::always_inline]] inline Time Chain::shift_behind(int last, Time shift, int next) {
  const Time reached = at(last).start + shift + distance_(at(last).job, at(next).job);
  return (waits_ ? std::max(reached, release_[at(next).job]) : reached) - at(next).start;
}

// If the block's first job moves by `shift`, each of the others moves later by at least this.
[[gnu::always_inline]] inline Time Chain::absorbed(Block block, Time shift) {
  return waits_ && shift > 0 ? std::max(shift - (at(block.end - 1).idle - at(block.first).idle), 0) : shift;
}

[[gnu::always_inline]] inline Sum Chain::least_sum(Block block, Time shift) {
  const Link& first = at(block.first);
  const Link& end = at(block.end);
  return fees_.least(end.before.sum - first.before.sum, end.slope_before - first.slope_before, shift);
}

// Adds the block's cost if its first job moves by `shift`, and returns the shift of its last.
// It may give up at `bound`.
inline Time Chain::charge(Tally& tally, Block block, Time shift, Sum bound) {
  int place = block.first;
  for (; place < block.end && tally.total() < bound; ++place) {
    const Link& link = at(place);
    if (waits_ && place > block.first)
      shift = std::max(shift - (link.idle - at(place - 1).idle), release_[link.job] - link.start);
    if (shift == 0 && block.end == size()) {  // nothing changes from here on
      tally = {tally.sum + least_sum({place, size()}, 0), std::max(tally.greatest, link.greatest_from)};
      break;
    }
    fees_.charge(tally, link.job, link.start + shift + length_[link.job]);
  }
  spend((1 + place - block.first) * kChargeEffort);
  return shift;
}

// Keeps the trade if it may cost less than `bound`.
[[gnu::always_inline]] inline void Chain::consider(Trade trade, Sum bound) {
  const Block early{trade.middle, trade.end}, late{trade.first, trade.middle}, rest{trade.end, size()};
  const Time early_start = shift_behind(trade.first - 1, 0, early.first);
  const Time early_shift = absorbed(early, early_start);
  const Time late_start = shift_behind(early.end - 1, early_shift, late.first);
  const Time late_shift = absorbed(late, late_start);
  const Time rest_shift = absorbed(rest, shift_behind(late.end - 1, late_shift, rest.first));
  Tally least = at(trade.first).before;
  least.sum += least_sum(rest, rest_shift);
  if (const Sum greatest = at(rest.first).greatest_from; greatest > 0)
    least.greatest = std::max(least.greatest, greatest + rest_shift);
  const Sum early_sum = least_sum(early, early_shift), late_sum = least_sum(late, late_shift);
  if (least.total() + early_sum + late_sum >= bound) return;
  // The shorter block moves far, so its tangent says little.
  const bool early_is_short = early.size() < late.size();
  least.sum += early_is_short ? late_sum : early_sum;
  charge(least, early_is_short ? early : late, early_is_short ? early_start : late_start, bound);
  trade.cost = least.total();
  if (trade.cost < bound) hopeful_.push_back(trade);
}

// Exact if it is below `bound`.
Sum Chain::price(const Trade& trade, Sum bound) {
  Tally tally = at(trade.first).before;
  Time shift = charge(tally, {trade.middle, trade.end}, shift_behind(trade.first - 1, 0, trade.middle), bound);
  shift = charge(tally, {trade.first, trade.middle}, shift_behind(trade.end - 1, shift, trade.first), bound);
  charge(tally, {trade.end, size()}, shift_behind(trade.middle - 1, shift, trade.end), bound);
  return tally.total();
}

Trade Chain::best_move(Block block, int reach, Sum bound) {
  bound = std::min(bound, cost());
  const Block places = places_for(block, reach);
  for (int place = places.first; place < block.first; ++place) consider(Trade::moving(block, place, 0), bound);
  for (int place = block.first + 1; place < places.end; ++place) consider(Trade::moving(block, place, 0), bound);
  spend(places.size() * (kBoundEffort + 2 * distance_.effort()));
  return best_hopeful(bound);
}

Trade Chain::best_move_at(int job, Sum cost) {
  update();
  visit_trades(job, slack_, [&](const Trade& trade) {
    consider(trade, cost);
    spend(kBoundEffort + 2 * distance_.effort());
    return false;
  });
  const Trade best = best_hopeful(cost);
  return best.moves() || (slack_ > 0 && random_.below(kScanOdds) > 0) ? best : Sequence::best_move_at(job, cost);
}

bool Chain::level_weights() {
  same_front_ = 0;
  return fees_.level_weights();
}

void Chain::restore_weights() {
  same_front_ = 0;
  fees_.restore_weights();
}

// It prices them from the least lower bound up, and leaves none.
Trade Chain::best_hopeful(Sum bound) {
  Trade best{.cost = bound};
  for (const int64_t last = effort() + kMostPricing; !hopeful_.empty() && effort() < last;) {
    Trade& likeliest = *std::ranges::min_element(hopeful_, {}, &Trade::cost);
    likeliest.cost = price(likeliest, best.cost);
    if (likeliest.cost < best.cost) best = likeliest;
    spend(2 * count(hopeful_));
    std::erase_if(hopeful_, [&](const Trade& trade) { return trade.cost >= best.cost; });
  }
  hopeful_.clear();
  return best;
}

}  // namespace shopsat::order
