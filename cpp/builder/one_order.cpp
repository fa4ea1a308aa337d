#include "builder/one_order.hpp"

namespace shopsat {
namespace {
// These two keep the work linear.
constexpr int kMostJobLooks = 1000;  // for each place of the order
constexpr int kMostUrgent = 5;       // jobs that are tried behind each
}  // namespace

void OneOrder::run(const Recipe& recipe, std::span<const int> urgent) {
  const std::vector<int> jobs = jobs_by_key(recipe);
  const Job* last = nullptr;
  for (auto next = jobs.begin(); next != jobs.end() && !bookings_.failed();) {
    if (bookings_.is_booked(shop_.jobs[*next].first)) {
      ++next;
      continue;
    }
    while (!urgent.empty() && bookings_.is_booked(urgent.front())) urgent = urgent.subspan(1);
    last = &best_after(last, {next, jobs.end()}, recipe.charges);
    book(*last);
    if (urgent.empty() || last == &shop_.job_of(urgent.front()) || are_in_time(urgent) || bookings_.failed()) continue;
    bookings_.cancel(last->first, last->end);
    book(*(last = &shop_.job_of(urgent.front())));
  }
}

std::vector<int> OneOrder::jobs_by_key(const Recipe& recipe) {
  keys_.resize(shop_.jobs.size());
  std::vector<int> jobs;
  for (int op : shop_.order) {
    const int job = shop_.ops[op].job;
    if (op != shop_.jobs[job].first) continue;
    keys_[job] = recipe.keys[op] + recipe.charges.arrival * shop_.ops[op].earliest;
    for (const OperationArc& arc : shop_.into(op)) keys_[job] = std::max(keys_[job], keys_[shop_.ops[arc.from.op].job]);
    jobs.push_back(job);
  }
  std::ranges::stable_sort(jobs, {}, [&](int job) { return keys_[job]; });
  return jobs;
}

// `jobs` are in the order of their keys, and the first can go now. A setup counts at its mean over the machines.
const Job& OneOrder::best_after(const Job* last, std::span<const int> jobs, const Charges& charges) {
  const auto is_booked = [&](const OperationArc& arc) { return bookings_.is_booked(arc.from.op); };
  const Time free_from = last ? bookings_.ends()[last->first] : shop_.now;
  std::pair best{std::numeric_limits<double>::infinity(), jobs.front()};
  for (int index : jobs.first(std::min(count(jobs), kMostJobLooks))) {
    const Job& job = shop_.jobs[index];
    const int steps = job.end - job.first;
    if (keys_[index] >= best.first) break;
    if (bookings_.is_booked(job.first) || !std::ranges::all_of(shop_.into(job.first), is_booked)) continue;
    double setups = 0;
    for (int step = 0; step < steps; ++step) setups += shop_.setup(last ? last->first + step : kNone, job.first + step);
    const auto wait = static_cast<double>(std::max<Sum>(bookings_.ready(job.first) - free_from, 0));
    best = std::min(best, {keys_[index] + charges.setup * setups / steps + charges.wait * wait, index});
    looks_ += 2 * steps;
  }
  return shop_.jobs[best.second];
}

// Returns whether it keeps its deadline and its fixed starts.
bool OneOrder::book(const Job& job) {
  for (int op = job.first; op < job.end && !bookings_.failed();) op = bookings_.book(op, 0);
  return std::ranges::none_of(std::views::iota(job.first, job.end), [&](int op) {
    return shop_.is_overdue(op, bookings_.schedule().start[op], bookings_.ends()[op]);
  });
}

// Whether the next few would be, if they came now.
bool OneOrder::are_in_time(std::span<const int> urgent) {
  bool in_time = true;
  tried_.clear();
  for (auto op = urgent.begin(); op != urgent.end() && in_time && count(tried_) < kMostUrgent; ++op, ++looks_) {
    if (bookings_.is_booked(*op)) continue;
    in_time = book(*tried_.emplace_back(&shop_.job_of(*op)));
    if (bookings_.failed()) return false;
  }
  for (const Job* job : std::views::reverse(tried_)) bookings_.cancel(job->first, job->end);
  return in_time;
}

}  // namespace shopsat
