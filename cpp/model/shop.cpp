#include "model/shop.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace shopsat {

namespace {

void add_seat(const Requirement& seat, std::vector<Need>& needs) {
  if (needs.empty() || needs.back().op != seat.op || needs.back().skill != seat.skill)
    needs.push_back({seat.op, seat.skill, 0, seat.entry, seat.first_option, seat.end_option - seat.first_option});
  ++needs.back().seats;
}

}  // namespace

Shop::Shop(ShopData data) : ShopData(std::move(data)) {
  for (const Resource& resource : resources) {
    if (resource.kind == Resource::kMachine) machines.emplace_back();
    first_pool_ += resource.kind < Resource::kPool;
  }
  choose_term();
  add_operations();
  add_requirements();
  add_arcs();
}

void Shop::choose_term() {
  terms = objective.terms();
  const auto own = std::ranges::find_if(terms, [](const ObjectiveTerm* each) { return &each->guide() == each; });
  term = &(own != terms.end() ? **own : terms.empty() ? flow_time_term() : *terms[0]).guide();
  const bool has_caps =
      std::ranges::any_of(objective.ranks, [](const WeightedSum& rank) { return rank.cap.has_value(); });
  is_plain = !has_caps && count(terms) == 1 && terms[0] == term && objective.goal().parts[0].factor == 1;
  is_regular = std::ranges::all_of(terms, &ObjectiveTerm::regular);
}

void Shop::add_operations() {
  for (int index = 0, job = 0; index < count(choices); ++index) {
    const Choice& choice = choices[index];
    if (choice.op == jobs[job].end) ++job;
    if (choice.op == size()) ops.push_back({job, index, index, index, choice.machine, choice.duration});
    Operation& op = ops.back();
    if (choice.duration < op.duration) op = {job, op.first_choice, index, index, choice.machine, choice.duration};
    op.end_choice = index + 1;
    if (choice.duration > 0) machines[choice.machine].push_back(index);
  }
  for (int place = 0; place < count(jobs); ++place) {
    const Job& job = jobs[job_order.empty() ? place : job_order[place]];
    for (int op = job.first; op < job.end; ++op) order.push_back(op);
  }
  for (int op = 0; op < size(); ++op) {
    ops[op].earliest = std::max(job_of(op).release, is_fixed(op) ? fixed_starts[op] : now);
    if (!releases.empty()) ops[op].earliest = std::max(ops[op].earliest, releases[op]);
    mean_duration_ += duration(op);
  }
  mean_duration_ = std::max(mean_duration_ / size(), 1.0);
}

void Shop::add_requirements() {
  for (const Choice& choice : choices) {
    options_.push_back(choice.machine);
    if (choice.duration > 0) resources[choice.machine].uses.push_back({choice.op, 1, !has_choice(choice.op)});
  }
  options_.insert(options_.end(), further_options.begin(), further_options.end());
  for (int op = 0; op < size(); ++op) requirements_.add(op, {op, 1, ops[op].first_choice, ops[op].end_choice, op});
  std::vector<Need> found;
  for (Requirement& required : further_requirements) {
    if (!required.is_certain()) {
      required.entry = size() + count(fallbacks_);
      fallbacks_.push_back(required.fallback == kNone ? required.first_option : required.fallback);
      add_seat(required, found);
    }
    requirements_.add(required.op, required);
    for (int option = required.first_option; option < required.end_option; ++option) {
      std::vector<Use>& uses = resources[options_[option]].uses;
      if (uses.empty() || uses.back().op != required.op)
        uses.push_back({required.op, required.amount, required.is_certain()});
    }
  }
  requirements_.seal(size());
  for (Resource& pool : std::span(resources).subspan(first_pool_)) {
    if (!std::ranges::is_sorted(pool.uses, {}, &Use::op)) std::ranges::sort(pool.uses, {}, &Use::op);
  }
  for (const Need& need : found) needs_.add(need.op, need);
  if (!found.empty()) needs_.seal(size());
}

void Shop::add_arcs() {
  for (const OperationArc& arc : arcs) {
    into_.add(arc.to.op, arc);
    out_of_.add(arc.from.op, arc);
  }
  for (const OperationArc& arc : back_arcs) back_from_.add(arc.from.op, arc);
  for (Lists<OperationArc>* lists : {&into_, &out_of_, &back_from_}) lists->seal(size());
}

bool Shop::all_lags_fixed() const {
  return std::equal(arcs.begin(), arcs.end(), back_arcs.begin(), back_arcs.end(),
                    [](const OperationArc& arc, const OperationArc& back) {
                      return back.from == arc.to && back.to == arc.from && back.lag == -arc.lag;
                    });
}

bool Shop::varies(int op) const {
  return std::ranges::any_of(
      choices_of(op), [&](int index) { return choices[index].pauses || choices[index].duration > duration(op); });
}

Time Shop::longest_run(int op) const {
  const bool pauses = std::ranges::any_of(choices_of(op), [&](int index) { return choices[index].pauses; });
  return pauses ? horizon : longest_duration(op);
}

Time Shop::longest_duration(int op) const {
  Time longest = 0;
  for (int choice : choices_of(op)) longest = std::max(longest, choices[choice].duration);
  return longest;
}

Times Shop::ends(const Schedule& schedule) const {
  Times ends(size());
  for (int op = 0; op < size(); ++op) ends[op] = end(schedule, op);
  return ends;
}

Time Shop::completion(const Job& job, const Schedule& schedule) const {
  Time latest = 0;
  for (int op : finals(job)) latest = std::max(latest, end(schedule, op));
  return latest;
}

Times Shop::completions(const Schedule& schedule) const {
  Times all;
  all.reserve(jobs.size());
  for (const Job& job : jobs) all.push_back(completion(job, schedule));
  return all;
}

Sum Shop::value_in(int rank, const Schedule& schedule) const {
  const Times all = completions(schedule);
  return objective.ranks.at(rank).of([&](const ObjectiveTerm& each) { return each.value(*this, schedule, all); });
}

Time Shop::wait(int choice, Time start) const {
  Time longest = 0;
  for (const ObjectiveTerm* each : terms) longest = std::max(longest, each->wait(*this, choice, start));
  return longest;
}

Schedule Shop::schedule(Times starts) const {
  Schedule made{std::move(starts), std::vector<int>(size())};
  std::ranges::transform(ops, made.choice.begin(), &Operation::quickest);
  made.choice.insert(made.choice.end(), fallbacks_.begin(), fallbacks_.end());
  return made;
}

std::vector<int> exclusive(const Shop& shop, const Resource& resource) {
  std::vector<int> ops;
  for (const Use& use : resource.uses) {
    if (use.certain && use.amount > resource.capacity / 2 && shop.duration(use.op) > 0) ops.push_back(use.op);
  }
  return ops;
}

std::vector<int> work_centres(const Shop& shop) {
  std::vector<int> parent(shop.resources.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int resource) {
    while (parent[resource] != resource) resource = parent[resource] = parent[parent[resource]];
    return resource;
  };
  for (const Choice& choice : shop.choices) {
    const int joined = root(shop.ops[choice.op].machine);
    parent[root(choice.machine)] = joined;
  }
  for (int resource = 0; resource < count(parent); ++resource) parent[resource] = root(resource);
  return parent;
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

std::vector<int> predecessors(const Shop& shop, const Schedule& schedule) {
  std::vector<int> before(shop.size(), kNone);
  std::vector<int> last(shop.machines.size(), kNone);
  for (int op : in_time_order(shop, schedule.start)) {
    const Choice& choice = shop.chosen(schedule, op);
    if (choice.duration == 0) continue;
    int& latest = last[choice.machine];
    const bool joins = shop.batch_kind(schedule.choice[op]) != kNone && latest != kNone &&
                       schedule.start[shop.choices[latest].op] == schedule.start[op];
    before[op] = joins ? kJoined : std::exchange(latest, schedule.choice[op]);
  }
  return before;
}

std::vector<int> in_time_order(const Shop& shop, const Times& starts) {
  std::vector<int> order = shop.order;
  std::ranges::stable_sort(order, {}, [&](int op) { return starts[op]; });
  return order;
}

}  // namespace shopsat
