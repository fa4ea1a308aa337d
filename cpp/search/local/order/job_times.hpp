// The times of a job that never waits longer than its lags demand. Each job is a chain of operations.
#pragma once

#include <algorithm>

#include "model/shop.hpp"

namespace shopsat::order {

// From the start of the job's previous operation to the start of this one. It is 0 for the first.
inline Time lead_in(const Shop& shop, int op) {
  return shop.into(op).empty() ? 0 : shop.duration(op - 1) + shop.into(op).front().lag;
}

// From its start to its end.
inline Time length_of(const Shop& shop, const Job& job) {
  Time length = shop.duration(job.last());
  for (int op = job.first; op < job.end; ++op) length += lead_in(shop, op);
  return length;
}

inline Time earliest_start(const Shop& shop, const Job& job) { return shop.ops[job.first].earliest; }

inline Time longest_setup(const Shop& shop) {
  Time longest = 0;
  for (const Resource& resource : shop.resources)
    longest = std::max(longest, resource.setups ? resource.setups->longest() : 0);
  return longest;
}

// Writes the starts of the job's operations.
inline void lay_out(const Shop& shop, const Job& job, Time start, Times& starts) {
  for (int op = job.first; op < job.end; ++op) starts[op] = start += lead_in(shop, op);
}

}  // namespace shopsat::order
