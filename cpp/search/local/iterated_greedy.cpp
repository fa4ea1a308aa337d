#include "search/local/iterated_greedy.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "heuristics/insertion.hpp"

namespace shopsat {
namespace {

constexpr int kRemoved = 2;                   // jobs; this and the heat are the 2017 paper's
constexpr double kHeat = 0.07;                // of the mean duration
constexpr int kCellsInBudgetUnit = 2000;      // cells
constexpr int kInsertionCellsPerBound = 120;  // take about as long as the kernel needs to pass on one bound
constexpr Time kUnknown = std::numeric_limits<Time>::max();

// e to the power of -x, closely enough, and the same on every processor.
double decay(double x) {
  double value = 1 / (1 + x / 16);
  for (int squaring = 0; squaring < 4; ++squaring) value *= value;
  return value;
}

}  // namespace

IteratedGreedy::IteratedGreedy(const Shop& shop, Sum /*limit*/, uint64_t seed, const Stop& stop)
    : shop_(shop.checked(kSupported)),
      stop_(stop),
      random_(seed),
      sequence_(shop),
      best_makespan_(std::numeric_limits<Sum>::max()) {
  for (const Operation& op : shop.ops) temperature_ += kHeat * op.duration / shop.size();
}

int64_t IteratedGreedy::work() const { return sequence_.cells() / kInsertionCellsPerBound; }

void IteratedGreedy::guide(const Schedule& schedule) {
  if (shop_.value(schedule) >= best_makespan_) return;
  best_ = schedule;
  best_makespan_ = shop_.value(schedule);
  if (current_.empty()) return;
  current_ = job_order_of(shop_, schedule);
  current_makespan_ = best_makespan_;
}

Answer IteratedGreedy::probe(Sum limit, int64_t budget) {
  for (const int64_t last = sequence_.cells() + budget * kCellsInBudgetUnit;
       sequence_.cells() < last && !stop_.requested();) {
    current_.empty() ? construct() : iterate();
  }
  return best_makespan_ <= limit ? Answer::found : Answer::undecided;
}

// NEH (Nawaz, Enscore and Ham 1983): the longest job first, each at its best place.
void IteratedGreedy::construct() {
  std::vector<Sum> length(shop_.jobs.size());
  for (const Operation& op : shop_.ops) length[op.job] += op.duration;
  std::vector<int> order(shop_.jobs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int job) { return length[job]; });
  Time makespan = 0;
  for (int job : order) {
    if (stop_.requested()) return;
    makespan = sequence_.insert(job, random_);
  }
  record(makespan);
}

void IteratedGreedy::iterate() {
  sequence_.assign(current_);
  std::vector<int> removed;
  while (count(removed) < std::min(kRemoved, count(current_)))
    removed.push_back(sequence_.remove(random_.below(count(sequence_.jobs()))));
  Time makespan = descend(kUnknown);
  for (int job : removed) makespan = sequence_.insert(job, random_);
  makespan = descend(makespan);
  const auto loss = static_cast<double>(makespan - current_makespan_);
  if (loss <= 0 || random_.fraction() < decay(loss / temperature_)) record(makespan);
}

// Each job in turn goes to its best place, until a whole round gains nothing.
Time IteratedGreedy::descend(Time makespan) {
  std::vector<int> jobs = sequence_.jobs();
  random_.shuffle(jobs);
  for (int next = 0, idle = 0; idle < count(jobs) && !stop_.requested(); next = (next + 1) % count(jobs)) {
    const auto place = std::ranges::find(sequence_.jobs(), jobs[next]) - sequence_.jobs().begin();
    const Time moved = sequence_.insert(sequence_.remove(static_cast<int>(place)), random_);
    idle = moved < makespan ? 1 : idle + 1;
    makespan = moved;
  }
  return makespan;
}

// The sequence takes each step for a machine of its own, even with a duration of 0. The schedule itself comes from
// insertion, which is right where a route returns to a machine too.
void IteratedGreedy::record(Time makespan) {
  current_ = sequence_.jobs();
  current_makespan_ = makespan;
  if (makespan >= best_makespan_) return;
  const std::optional<Schedule> schedule = insert_jobs(shop_, current_, stop_);
  if (!schedule || shop_.value(*schedule) >= best_makespan_) return;
  best_ = *schedule;
  best_makespan_ = shop_.value(best_);
}

}  // namespace shopsat
