#include "model/shop.hpp"

#include <algorithm>
#include <utility>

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
  for (int op = 0; op < size(); ++op)
    ops[op].earliest = std::max(job_of(op).release, is_fixed(op) ? fixed_starts[op] : now);
  add_pools();
  if (!breaks.empty()) add_calendars();
}

// The machines that have no breaks of their own share a calendar.
void Shop::add_calendars() {
  std::vector<Break> common;
  std::vector<std::vector<Break>> own(machines.size());
  for (const Break& rule : breaks) {
    if (rule.machine < count(own)) (rule.machine == kNone ? common : own[rule.machine]).push_back(rule);
  }
  if (!common.empty()) calendars_.emplace_back(common);
  calendar_of_.assign(machines.size(), common.empty() ? kNone : 0);
  for (int machine = 0; machine < count(own); ++machine) {
    if (own[machine].empty()) continue;
    own[machine].insert(own[machine].end(), common.begin(), common.end());
    calendar_of_[machine] = count(calendars_);
    calendars_.emplace_back(own[machine]);
  }
}

bool Shop::varies(int op) const {
  return std::ranges::any_of(
      choices_of(op), [&](int index) { return choices[index].pauses || choices[index].duration > duration(op); });
}

void Shop::add_pools() {
  pools = resources;
  if (operators) {
    Pool& staff = pools.emplace_back(Pool{operators, {}, "operators"});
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

std::vector<int> job_order_of(const Shop& shop, const Schedule& schedule) {
  std::vector<std::vector<int>> next(shop.jobs.size());
  std::vector<int> waiting(shop.jobs.size());
  const auto link = [&](int before, int after) {
    if (before == kNone || before == after) return;
    next[before].push_back(after);
    ++waiting[after];
  };
  std::vector<int> last(shop.machines.size(), kNone);
  for (int op : in_time_order(shop, schedule.start)) {
    const Choice& choice = shop.chosen(schedule, op);
    if (choice.duration > 0) link(std::exchange(last[choice.machine], shop.ops[op].job), shop.ops[op].job);
  }
  std::vector<int> order;
  for (int job = 0; job < count(waiting); ++job) {
    if (waiting[job] == 0) order.push_back(job);
  }
  for (int place = 0; place < count(order); ++place) {
    for (int job : next[order[place]]) {
      if (--waiting[job] == 0) order.push_back(job);
    }
  }
  for (int job = 0; job < count(waiting); ++job) {
    if (waiting[job] > 0) order.push_back(job);
  }
  return order;
}

std::vector<int> in_time_order(const Shop& shop, const Times& starts) {
  std::vector<int> order = shop.order;
  std::ranges::stable_sort(order, {}, [&](int op) { return starts[op]; });
  return order;
}

}  // namespace shopsat
