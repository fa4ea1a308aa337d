#include "model/shop.hpp"

#include <algorithm>
#include <numeric>

namespace shopsat {

namespace {
constexpr uint64_t kMaxDenseSetups = 1 << 22;
}

SetupTable::SetupTable(const std::vector<Entry>& entries, int machines, int families) : families_(families) {
  for (const Entry& entry : entries) {
    sparse_[key(entry.machine, entry.before, entry.after)] = entry.time;
    longest_ = std::max(longest_, entry.time);
  }
  const uint64_t size = key(machines, kNone, 0);
  if (empty() || size > kMaxDenseSetups) return;
  dense_.resize(size);
  for (int machine = 0; machine < machines; ++machine) {
    for (int before = kNone; before < families; ++before) {
      for (int after = 0; after < families; ++after) {
        dense_[key(machine, before, after)] = sparse_time(machine, before, after);
      }
    }
  }
}

Time SetupTable::sparse_time(int machine, int before, int after) const {
  auto found = sparse_.find(key(machine, before, after));
  if (found == sparse_.end()) found = sparse_.find(key(kNone, before, after));
  return found == sparse_.end() ? 0 : found->second;
}

Shop::Shop(Rules rules, std::vector<Job> job_list, std::vector<Operation> operations,
           const std::vector<SetupTable::Entry>& setup_entries)
    : open(rules.open),
      flow_time(rules.flow_time),
      operators(rules.operators),
      horizon(rules.horizon),
      jobs(std::move(job_list)),
      ops(std::move(operations)) {
  int families = 1;
  for (int op = 0; op < size(); ++op) {
    if (ops[op].machine >= count(machines)) machines.resize(ops[op].machine + 1);
    if (duration(op) > 0) machines[ops[op].machine].push_back(op);
    families = std::max(families, ops[op].family + 1);
  }
  setups = SetupTable(setup_entries, count(machines), families);
}

Time Shop::completion(const Job& job, const Starts& starts) const {
  Time end = 0;
  for (int op = open ? job.first : job.last(); op < job.end; ++op) end = std::max(end, starts[op] + duration(op));
  return end;
}

Sum Shop::value(const Starts& starts) const {
  Sum value = 0;
  for (const Job& job : jobs) {
    const Sum end = completion(job, starts);
    value = flow_time ? value + end - job.release : std::max(value, end);
  }
  return value;
}

Sum Shop::total_release() const {
  return std::accumulate(jobs.begin(), jobs.end(), Sum{0}, [](Sum sum, const Job& job) { return sum + job.release; });
}

bool Shop::has_max_lags() const {
  return std::ranges::any_of(ops, [](const Operation& op) { return op.max_lag != kNone; });
}

bool Shop::has_releases() const {
  return std::ranges::any_of(jobs, [](const Job& job) { return job.release > 0; });
}

bool Shop::has_deadlines() const {
  return std::ranges::any_of(jobs, [&](const Job& job) { return job.deadline < horizon; });
}

bool Shop::rigid_jobs() const {
  for (const Job& job : jobs) {
    for (int op = job.first; op < job.last(); ++op) {
      if (ops[op].max_lag != ops[op].min_lag) return false;
    }
  }
  return has_max_lags();
}

bool Shop::reversible() const { return open && !flow_time && setups.empty() && !has_releases() && !has_deadlines(); }

std::vector<int> occupying(const Shop& shop, const Job& job) {
  std::vector<int> ops;
  for (int op = job.first; op < job.end; ++op) {
    if (shop.duration(op) > 0) ops.push_back(op);
  }
  return ops;
}

std::vector<int> in_time_order(const Starts& starts) {
  std::vector<int> order(starts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int op) { return std::pair(starts[op], op); });
  return order;
}

}  // namespace shopsat
