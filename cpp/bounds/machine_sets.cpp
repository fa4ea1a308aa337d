#include "bounds/machine_sets.hpp"

#include <limits>
#include <map>
#include <numeric>
#include <queue>

#include "bounds/batch_time.hpp"

namespace shopsat {
namespace {

constexpr Sum kMostVisits = 3'000'000;  // to a choice, in finding the sets and again in weighing each
constexpr int kMostRounds = 400;        // of weighing
constexpr double kHeaviest = 4096;      // weight
constexpr double kFirstStep = 0.3;      // by which a weight changes, as a share of its machine's excess load
constexpr double kStepDecay = 0.985;

using Machines = std::vector<int>;

Machines machines_of(const Shop& shop, int op) {
  Machines machines;
  for (int choice : shop.choices_of(op)) machines.push_back(shop.choices[choice].machine);
  std::ranges::sort(machines);
  return machines;
}

std::vector<Machines> groups_of(const Shop& shop) {
  const std::vector<int> centres = work_centres(shop);
  std::vector<Machines> groups(shop.machines.size());
  for (int machine = 0; machine < count(groups); ++machine) groups[centres[machine]].push_back(machine);
  std::erase_if(groups, [](const Machines& group) { return group.size() < 2; });
  return groups;
}

// By place: the least head and the least tail of the work that a machine may get, which it spends idle.
std::vector<Sum> idle_times(const Shop& shop, const MachineSet& set, const Times& head, const Times& tail) {
  Times first(set.machines.size(), shop.horizon);
  Times last = first;
  for (int op : set.ops) {
    for (int choice : shop.choices_of(op)) {
      const int place = set.place_of(shop.choices[choice].machine);
      first[place] = std::min(first[place], head[op]);
      last[place] = std::min(last[place], tail[op]);
    }
  }
  std::vector<Sum> idle;
  for (int place = 0; place < count(first); ++place)
    idle.push_back(first[place] < shop.horizon ? Sum{first[place]} + last[place] : 0);
  return idle;
}

// Each operation goes where its weighted duration is least. Adds that to `loads`, and returns their weighted mean.
double weighted_mean(const Shop& shop, const MachineSet& set, std::vector<Sum>& loads) {
  for (int op : set.ops) {
    const auto place = [&](int choice) { return set.place_of(shop.choices[choice].machine); };
    const int lightest = std::ranges::min(shop.choices_of(op), {}, [&](int choice) {
      return Sum{shop.choices[choice].duration} * set.weights[place(choice)];
    });
    loads[place(lightest)] += shop.choices[lightest].duration;
  }
  const Sum total = std::inner_product(loads.begin(), loads.end(), set.weights.begin(), Sum{0});
  return static_cast<double>(total) /
         static_cast<double>(std::accumulate(set.weights.begin(), set.weights.end(), Sum{0}));
}

// The weights are the dual of the linear programme that spreads the work. Raising those of the fullest machines, in
// ever smaller steps, comes close to its optimum. Returns whether that beats equal weights.
bool weigh(const Shop& shop, MachineSet& set, const std::vector<Sum>& idle, int rounds) {
  std::vector<double> exact(set.machines.size(), kHeaviest);
  std::vector<int> best_weights;
  double best = 0;
  double step = kFirstStep;
  for (int round = 0; round < rounds; ++round, step *= kStepDecay) {
    const double heaviest = std::ranges::max(exact);
    for (int place = 0; place < count(exact); ++place)
      set.weights[place] = static_cast<int>(exact[place] *= kHeaviest / heaviest);
    std::vector<Sum> loads = idle;
    const double mean = weighted_mean(shop, set, loads);
    if (mean <= 0) break;
    if (mean > best && round > 0) best_weights = set.weights;
    best = std::max(best, mean);
    for (int place = 0; place < count(exact); ++place)
      exact[place] *= 1 + step * std::min(static_cast<double>(loads[place]) / mean - 1, 1.0);
  }
  set.weights = best_weights;
  return !best_weights.empty();
}

// Machines that are alike each have a first head and a last tail (Carlier 1987). This tries, for each head, the
// operations that start no sooner.
Sum bound_by_heads(const Shop& shop, std::vector<int>& ops, int capacity, const Times& head, const Times& tail) {
  std::ranges::sort(ops, std::greater(), [&](int op) { return head[op]; });
  std::priority_queue<Time> tails;  // the least so far
  Sum total = 0;
  Sum bound = 0;
  for (int place = 0; place < count(ops); ++place) {
    const int op = ops[place];
    total += Sum{head[op]} + shop.duration(op) + tail[op];
    tails.push(tail[op]);
    if (place >= capacity) {
      total -= Sum{head[ops[place - capacity]]} + tails.top();
      tails.pop();
    }
    bound = std::max(bound, (total + count(tails) - 1) / count(tails));
  }
  return bound;
}

}  // namespace

std::vector<MachineSet> machine_sets(const Shop& shop, const Times& head, const Times& tail) {
  std::map<Machines, std::vector<int>> ops_by_set;
  for (int op = 0; op < shop.size(); ++op) {
    if (shop.duration(op) > 0 && !may_share_batch(shop, op)) ops_by_set[machines_of(shop, op)].push_back(op);
  }
  const std::vector<Machines> groups = groups_of(shop);
  std::vector<Machines> candidates = groups;
  for (const auto& [machines, ops] : ops_by_set) {
    if (machines.size() > 1 && std::ranges::find(groups, machines) == groups.end()) candidates.push_back(machines);
  }
  const auto most = static_cast<int>(std::max<Sum>(1, kMostVisits / count(shop.choices)));
  candidates.resize(std::min(count(candidates), most));
  std::vector<MachineSet> sets;
  for (int index = 0, rounds_left = most; index < count(candidates); ++index) {
    MachineSet set{candidates[index], {}, std::vector(candidates[index].size(), 1)};
    for (const auto& [machines, ops] : ops_by_set) {
      if (std::ranges::includes(set.machines, machines)) set.ops.insert(set.ops.end(), ops.begin(), ops.end());
    }
    if (set.ops.empty()) continue;
    sets.push_back(set);
    const bool unrelated =
        std::ranges::any_of(set.ops, [&](int op) { return shop.longest_duration(op) > shop.duration(op); });
    if (index >= count(groups) || !unrelated) continue;
    const int rounds = std::min(kMostRounds, rounds_left);
    rounds_left -= rounds;
    if (weigh(shop, set, idle_times(shop, set, head, tail), rounds)) sets.push_back(std::move(set));
  }
  return sets;
}

Sum load_bound(const Shop& shop, const MachineSet& set, const Times& head, const Times& tail) {
  std::vector<Sum> loads = idle_times(shop, set, head, tail);
  weighted_mean(shop, set, loads);
  const Sum total = std::inner_product(loads.begin(), loads.end(), set.weights.begin(), Sum{0});
  const Sum weight = std::accumulate(set.weights.begin(), set.weights.end(), Sum{0});
  std::vector<int> ops = set.ops;
  const int size = count(set.machines);
  return std::max({(total + weight - 1) / weight, bound_by_heads(shop, ops, size, head, tail),
                   bound_by_heads(shop, ops, size, tail, head)});
}

}  // namespace shopsat
