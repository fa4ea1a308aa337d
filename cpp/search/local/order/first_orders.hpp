// Orders to begin from, each by one of the classic rules.
#pragma once

#include <numeric>

#include "search/local/order/job_times.hpp"
#include "search/local/order/shapes.hpp"

namespace shopsat::order {

// The jobs by rising key.
template <class Key>
std::vector<int> jobs_by(const Shop& shop, Key key) {
  std::vector<decltype(key(shop.jobs[0]))> keys;
  for (const Job& job : shop.jobs) keys.push_back(key(job));
  std::vector<int> jobs(keys.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  std::ranges::stable_sort(jobs, {}, [&](int job) { return keys[job]; });
  return jobs;
}

// The longest job first, for the makespan (Nawaz, Enscore and Ham 1983). Otherwise by weight for each tick of length
// (Smith 1956), by release, by due date (Jackson 1955) and by deadline.
inline std::vector<std::vector<int>> first_orders(const Shop& shop) {
  if (only_length_counts(shop)) return {jobs_by(shop, [&](const Job& job) { return -length_of(shop, job); })};
  const auto smith = [&](const Job& job) {
    return -static_cast<double>(shop.term->cost(job).weight) / (1.0 + length_of(shop, job));
  };
  const auto due = [&](const Job& job) { return std::max(shop.term->cost(job).due, earliest_start(shop, job)); };
  return {jobs_by(shop, smith),
          jobs_by(shop, [&](const Job& job) { return std::pair(earliest_start(shop, job), smith(job)); }),
          jobs_by(shop, [&](const Job& job) { return std::pair(std::min(due(job), job.deadline), smith(job)); }),
          jobs_by(shop, [&](const Job& job) { return std::tuple(job.deadline, due(job), smith(job)); })};
}

}  // namespace shopsat::order
