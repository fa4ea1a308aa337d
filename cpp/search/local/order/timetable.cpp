#include "search/local/order/timetable.hpp"

#include "search/local/order/job_times.hpp"

namespace shopsat::order {
namespace {

constexpr int kOvertaken = 2;   // a job may start earlier than this many of those just before it
constexpr int kMostOpen = 64;   // a job starts only when the one this many places before it has ended
constexpr int kLookEffort = 5;  // for one look at the offsets of two jobs

constexpr int kStepJobs = 4000;         // jobs times places, for one move: about a millisecond
constexpr int kBuildingJobs = 100'000;  // the same for the first order, whose jobs have few behind them

Tactics timetable_tactics(const Shop& shop) {
  const int jobs = count(shop.jobs);
  return {.reach = std::max(kStepJobs / jobs, 1),
          .building_reach = std::clamp(kBuildingJobs / jobs, 6, 50),
          .longest_block = 2,
          .most_removed = 6,
          .patience = 100};
}

}  // namespace

Timetable::Timetable(const Shop& shop, Random& random)
    : Sequence(shop, random, timetable_tactics(shop)),
      fees_(shop),
      rigid_(shop),
      longest_setup_(longest_setup(shop)),
      entries_(shop.jobs.size() + 1) {}

// The entries before this place are up to date.
void Timetable::put(int place, int job) {
  const Entry& last = entries_[place];
  const int oldest = std::max(place - kMostOpen, 0);
  Time start =
      std::max({rigid_.earliest(job), entries_[std::max(place - kOvertaken, 0)].latest_start, entries_[oldest].clear});
  int looks = 0;
  for (int other = place; other > oldest && entries_[other].clear > start; ++looks) {
    const Entry& placed = entries_[other];
    const Time free = std::max(start, placed.start + rigid_.gap_from(placed.job, job, start - placed.start).low);
    other = free > start && other < place ? place : other - 1;
    start = free;
  }
  const Time end = start + rigid_.length(job);
  Entry& entry = entries_[place + 1];
  entry = {job, start, std::max(last.latest_start, start), std::max(last.clear, end + longest_setup_), last.tally};
  fees_.charge(entry.tally, job, end);
  spend(kLookEffort * (looks + 2) + rigid_.take_effort());
}

void Timetable::update(int end) {
  for (; same_front_ < end; ++same_front_) put(same_front_, jobs()[same_front_]);
}

Sum Timetable::cost() {
  update(size());
  return entries_[size()].tally.total();
}

Times Timetable::starts() {
  update(size());
  Times starts(shop_.size());
  for (const Entry& entry : std::span(entries_).subspan(1)) lay_out(shop_, shop_.jobs[entry.job], entry.start, starts);
  return starts;
}

// The block goes through its places from the front, so that the jobs before it are timetabled only once.
Trade Timetable::best_move(Block block, int reach, Sum bound) {
  const Block places = places_for(block, reach);
  const std::vector<int> moved(jobs().begin() + block.first, jobs().begin() + block.end);
  erase(block);
  Trade best{.cost = bound};
  const int64_t last = effort() + 2 * kMostEffort;
  for (int place = places.first; place < places.end && (effort() < last || best.cost == kAnyCost); ++place) {
    if (place == block.first && bound != kAnyCost) continue;
    update(place);
    same_front_ = place;
    int next = place;
    for (int job : moved) put(next++, job);
    for (; next < size() + block.size() && entries_[next].tally.total() < best.cost; ++next)
      put(next, jobs()[next - block.size()]);
    if (const Sum cost = entries_[next].tally.total(); cost < best.cost) best = Trade::moving(block, place, cost);
  }
  insert(block.first, moved);
  return best;
}

}  // namespace shopsat::order
