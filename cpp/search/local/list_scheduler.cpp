#include "search/local/list_scheduler.hpp"

#include <algorithm>
#include <limits>

namespace shopsat {
namespace {
constexpr int kMostUnits = 128;  // taking one costs a pass over all
}

ListScheduler::Units::Units(int capacity)
    : capacity_(capacity), size_(std::min(capacity, kMostUnits)), free_at_(size_ + 1) {}

void ListScheduler::Units::reset() {
  std::ranges::fill(free_at_, 0);
  free_at_.back() = std::numeric_limits<Time>::max();
}

// Takes the units that have been free for the shortest time, and keeps the times in order without a branch.
inline void ListScheduler::Units::take(int amount, Time start, Time end) {
  Time* const free_at = free_at_.data();
  for (int left = units(amount); left > 0; --left) {
    for (int place = 0, size = size_; place < size; ++place) {
      const Time next = free_at[place + 1];
      const Time own = free_at[place];
      free_at[place] = next <= start ? own : std::max(own, std::min(next, end));
    }
  }
}

ListScheduler::ListScheduler(const Shop& shop)
    : schedule(shop.schedule(Times(shop.size()))),
      shop_(shop),
      next_(shop.jobs.size()),
      ends_(shop.size() + 1),
      completions_(shop.jobs.size()),
      machines_(shop.machines.size()),
      missing_(shop.jobs.size()),
      waiting_(shop.jobs.size()) {
  for (const Resource& pool : shop.pools()) pools_.emplace_back(pool.capacity);
  for (int op = 0; op < shop.size(); ++op) {
    const auto arcs = shop.into(op);
    ways_in_.push_back({shop.ops[op].earliest, arcs.empty() ? shop.size() : arcs.front().from.op,
                        arcs.empty() ? 0 : arcs.front().lag, count(arcs) > 1});
  }
}

void ListScheduler::choose(int op, Sum ready) {
  schedule.choice[op] = std::ranges::min(shop_.choices_of(op), {}, [&](int index) {
    const Choice& choice = shop_.choices[index];
    return shop_.end(choice, earliest_start(shop_, index, ready, machines_[choice.machine])) + choice.duration;
  });
}

// A job's completion so far is the end of its latest operation.
[[gnu::always_inline]] inline void ListScheduler::advance(int job) {
  const int op = next_[job]++;
  const WayIn& way = ways_in_[op];
  Sum ready = std::max<Sum>(way.earliest, ends_[way.from] + way.lag);
  if (way.has_more) {
    for (const OperationArc& arc : shop_.into(op)) ready = std::max<Sum>(ready, ends_[arc.from.op] + arc.lag);
  }
  if (job == choosing_) choose(op, ready);
  const Choice& choice = shop_.chosen(schedule, op);
  const std::span<const Requirement> pools =
      choice.duration > 0 ? shop_.beyond_machine(op) : std::span<const Requirement>();
  for (const Requirement& required : pools)
    ready =
        std::max<Sum>(ready, pools_[shop_.met_by(schedule, required) - shop_.first_pool()].free_from(required.amount));
  const auto start = static_cast<Time>(earliest_start(shop_, schedule.choice[op], ready, machines_[choice.machine]));
  schedule.start[op] = start;
  const Time end = shop_.end(schedule, op);
  if (choice.duration > 0) machines_[choice.machine] = left_by(shop_, schedule, op);
  for (const Requirement& required : pools) {
    const int pool = shop_.met_by(schedule, required);
    pools_[pool - shop_.first_pool()].take(required.amount, start, shop_.time(schedule, letting_go(op, pool)));
  }
  valid_ &= start <= (shop_.is_fixed(op) ? shop_.fixed_starts[op] : shop_.horizon);
  completions_[job] = ends_[op] = end;
}

void ListScheduler::advance_assembly(int entry) {
  ++waiting_[entry];
  if (missing_[entry] == 0) released_.push_back(entry);
  while (!released_.empty()) {
    const int job = released_.back();
    released_.pop_back();
    for (; waiting_[job] > 0; --waiting_[job]) advance(job);
    if (next_[job] < shop_.jobs[job].end) continue;
    for (const OperationArc& arc : shop_.out_of(shop_.jobs[job].last())) {
      if (--missing_[shop_.ops[arc.to.op].job] == 0) released_.push_back(shop_.ops[arc.to.op].job);
    }
  }
}

Sum ListScheduler::run(const std::vector<int>& list, int choosing) {
  choosing_ = choosing;
  valid_ = true;
  std::ranges::transform(shop_.jobs, next_.begin(), &Job::first);
  std::ranges::fill(machines_, Previous{});
  for (Units& pool : pools_) pool.reset();
  if (shop_.has(Feature::assembly)) {
    std::ranges::transform(shop_.jobs, missing_.begin(), [&](const Job& job) { return count(shop_.into(job.first)); });
    for (int job : list) advance_assembly(job);
  } else {
    for (int job : list) advance(job);
  }
  overdue = 0;
  for (int job = 0; job < count(completions_) && shop_.has(Feature::deadlines); ++job)
    overdue += std::max(completions_[job] - shop_.jobs[job].deadline, 0);
  return valid_ ? shop_.term->value(shop_, schedule, completions_) : kInvalid;
}

}  // namespace shopsat
