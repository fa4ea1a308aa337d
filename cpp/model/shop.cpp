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

std::vector<int> in_time_order(const Shop& shop, const Times& starts) {
  std::vector<int> order(shop.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int op) { return std::pair(starts[op], op); });
  return order;
}

}  // namespace shopsat
