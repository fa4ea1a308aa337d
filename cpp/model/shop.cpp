#include "model/shop.hpp"

#include <algorithm>
#include <numeric>

namespace shopsat {

Shop::Shop(ShopData data) : ShopData(std::move(data)) {
  int families = 1;
  for (int index = 0, job = 0; index < count(choices); ++index) {
    const Choice& choice = choices[index];
    if (choice.op == jobs[job].end) ++job;
    if (choice.op == size()) ops.push_back({job, index, index, index, choice.machine, choice.duration});
    Operation& op = ops.back();
    if (choice.duration < op.duration) op = {job, op.first_choice, index, index, choice.machine, choice.duration};
    op.end_choice = index + 1;
    if (choice.machine >= count(machines)) machines.resize(choice.machine + 1);
    if (choice.duration > 0) machines[choice.machine].push_back(index);
    families = std::max(families, choice.family + 1);
  }
  setups = SetupTable(setup_entries, count(machines), families);
  for (const Precedence& arc : precedences) {
    into_.add(arc.after, arc);
    out_of_.add(arc.before, arc);
  }
  into_.seal(size());
  out_of_.seal(size());
  for (int place = 0; place < count(jobs); ++place) {
    const Job& job = jobs[job_order.empty() ? place : job_order[place]];
    for (int op = job.first; op < job.end; ++op) order.push_back(op);
  }
  add_pools();
}

void Shop::add_pools() {
  pools = resources;
  if (operators) {
    Pool& staff = pools.emplace_back(Pool{operators, {}});
    for (int op = 0; op < size(); ++op) {
      if (longest_duration(op) > 0) staff.needs.push_back({op, count(resources), 1});
    }
  }
  for (const Pool& pool : pools) {
    for (const Need& need : pool.needs) needs_.add(need.op, need);
  }
  needs_.seal(size());
}

Time Shop::longest_duration(int op) const {
  Time longest = 0;
  for (int choice : choices_of(op)) longest = std::max(longest, choices[choice].duration);
  return longest;
}

Time Shop::completion(const Job& job, const Schedule& schedule) const {
  Time latest = 0;
  for (int op : finals(job)) latest = std::max(latest, end(schedule, op));
  return latest;
}

Sum Shop::value(const Schedule& schedule) const {
  Times completions;
  completions.reserve(jobs.size());
  for (const Job& job : jobs) completions.push_back(completion(job, schedule));
  return objective->value(*this, completions);
}

Schedule Shop::schedule(Times starts) const {
  Schedule made{std::move(starts), std::vector<int>(size())};
  std::ranges::transform(ops, made.choice.begin(), &Operation::quickest);
  return made;
}

Sum Shop::total_release() const {
  return std::accumulate(jobs.begin(), jobs.end(), Sum{0}, [](Sum sum, const Job& job) { return sum + job.release; });
}

std::vector<int> occupying(const Shop& shop, const Job& job) {
  std::vector<int> ops;
  for (int op = job.first; op < job.end; ++op) {
    if (shop.duration(op) > 0) ops.push_back(op);
  }
  return ops;
}

std::vector<int> confined_to(const Shop& shop, const std::vector<int>& machine) {
  std::vector<int> ops;
  for (int choice : machine) {
    if (!shop.has_choice(shop.choices[choice].op)) ops.push_back(shop.choices[choice].op);
  }
  return ops;
}

std::vector<int> exclusive(const Shop& shop, const Pool& pool) {
  std::vector<int> ops;
  for (const Need& need : pool.needs) {
    if (need.amount > pool.capacity / 2 && shop.duration(need.op) > 0) ops.push_back(need.op);
  }
  return ops;
}

std::vector<int> in_time_order(const Shop& shop, const Times& starts) {
  std::vector<int> order = shop.order;
  std::ranges::stable_sort(order, {}, [&](int op) { return starts[op]; });
  return order;
}

}  // namespace shopsat
