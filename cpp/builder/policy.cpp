#include "builder/policy.hpp"

#include <algorithm>
#include <array>

namespace shopsat {
namespace {

constexpr std::array kSetupCharges{30.0, 1e4, 5.0, 0.0};
constexpr double kWaitCharge = 100;    // so a machine hardly ever stands idle while it could work
constexpr double kSlownessCharge = 3;  // a slow machine delays those behind the operation too
constexpr double kKeyNoise = 0.5;      // of a job's length: enough to reorder neighbours, and no more
constexpr double kWorkStretch = 5;     // for a key that is an amount of work, beside the charges
constexpr double kBrevity = 3;         // of two operations that are about as urgent, the shorter goes first
constexpr double kNeverUrgent = 1e9;

// Each operation in turn moves to where it adds least to a steep function of the loads, a few times over.
std::vector<int> levelled_choices(const Shop& shop) {
  constexpr int kPasses = 6;
  std::vector<int> choices = shop.schedule({}).choice;
  std::vector<double> load(shop.machines.size());
  for (int op = 0; op < shop.size(); ++op) load[shop.ops[op].machine] += shop.duration(op);
  const auto steep = [](double work) { return work * work * work * work; };
  for (int step = 0; step < kPasses * shop.size(); ++step) {
    int& chosen = choices[step % shop.size()];
    load[shop.choices[chosen].machine] -= shop.choices[chosen].duration;
    chosen = std::ranges::min(shop.choices_of(step % shop.size()), {}, [&](int index) {
      const Choice& choice = shop.choices[index];
      return steep(load[choice.machine] + choice.duration) - steep(load[choice.machine]);
    });
    load[shop.choices[chosen].machine] += shop.choices[chosen].duration;
  }
  return choices;
}

}  // namespace

Policies::Policies(const Shop& shop) : shop_(shop), left_(shop.size()), mean_duration_(shop.mean_duration()) {
  for (const Job& job : shop.jobs) {
    double work = 0;
    for (int op = job.last(); op >= job.first; --op) {
      left_[op] = work += shop.duration(op);
      if (op > job.first && !shop.has(Feature::open_shop)) work += shop.into(op).front().lag;
    }
    for (int op : shop.finals(job)) left_[op] = shop.has(Feature::open_shop) ? work : left_[op];
    mean_weight_ += static_cast<double>(shop.term->cost(job).weight) / count(shop.jobs);
  }
  if (shop.term->adds_up()) {
    rules_ = {kWeightedDue, kFirstCome, kLeastWork, kSlack, kJobsByDue, kDue, kFirstIn, kShortest};
  } else {
    rules_ = {kSlack, kFirstCome, kJohnson, kJobsByDue, kFirstIn, kLongest, kDue, kLeastWork, kShortest};
  }
  if (shop.has(Feature::deadlines)) rules_.insert(rules_.begin() + 2, {kDeadline, kJobsByDeadline});
}

int Policies::textbook_size() const { return count(rules_) * (shop_.has(Feature::setups) ? count(kSetupCharges) : 1); }

// Where jobs flow one way, those that reach the last machines soon should go first, and those that leave them soon last
// (Johnson 1954, with the weights of Dannenbring 1977).
double Policies::johnson(const Job& job) const {
  const int size = job.end - job.first;
  double early = 0;
  double late = 0;
  for (int op = job.first; op < job.end; ++op) {
    early += static_cast<double>(job.end - op) / size * shop_.duration(op);
    late += static_cast<double>(op - job.first + 1) / size * shop_.duration(op);
  }
  return kWorkStretch * (early < late ? early : 2 * (size + 1) * mean_duration_ - late);
}

// The term's due date is 0 for the makespan, and the release for the flow time. So the least slack is also the most
// work left, and the earliest due date the oldest order.
double Policies::date(Rule rule, int index) const {
  const Job& job = shop_.jobs[index];
  const Cost cost = shop_.term->cost(job);
  const double due = std::min(cost.due, job.deadline);
  const double by_weight =
      cost.weight > 0 ? length(index) * mean_weight_ / static_cast<double>(cost.weight) : kNeverUrgent;
  switch (rule) {
    case kSlack:
    case kDue:
    case kJobsByDue:
      return due;
    case kWeightedDue:
      return due + by_weight;
    case kLeastWork:
      return kWorkStretch * (by_weight - length(index));
    case kDeadline:
      return job.deadline;
    case kJobsByDeadline:  // a job without one is not left to the very end, where no gap would be searched
      return job.deadline < shop_.horizon ? job.deadline : std::max(due, job.release + length(index));
    case kFirstCome:
      return job.release;
    case kJohnson:
      return due + johnson(job);
    default:
      return 0;
  }
}

Policy Policies::textbook(int number, Random& random) const {
  const Rule rule = rules_[number % count(rules_)];
  const int round = number / count(rules_);
  Policy policy;
  for (int job = 0; job < count(shop_.jobs); ++job)
    policy.dates.push_back(date(rule, job) +
                           (number < textbook_size() ? 0 : kKeyNoise * length(job) * random.fraction()));
  for (const OperationArc& arc : rule == kFirstCome ? shop_.arcs : std::span<const OperationArc>()) {
    double& date = policy.dates[shop_.ops[arc.to.op].job];  // an assembly has come once its parts have
    date = std::max(date, policy.dates[shop_.ops[arc.from.op].job]);
  }
  const bool by_slack = rule == kSlack || rule == kDeadline || rule == kJobsByDue;
  policy.stretch = by_slack ? 1 : rule == kLeastWork ? -kWorkStretch : 0;
  if (rule == kWeightedDue || rule == kJohnson) policy.brevity = kBrevity;
  if (rule == kShortest || rule == kLongest) policy.brevity = rule == kShortest ? kWorkStretch : -kWorkStretch;
  const double setup = kSetupCharges[(round + number % count(rules_) / 2) % count(kSetupCharges)];
  policy.charges = {setup, std::max(kWaitCharge, setup), kSlownessCharge, rule == kFirstIn ? 1.0 : 0.0};
  policy.levelled = shop_.has(Feature::choices) && !shop_.term->adds_up() && number % 2 == 0 && number > 0;
  policy.whole_jobs = rule == kJobsByDue || rule == kJobsByDeadline || (rule == kFirstCome && round % 2 == 0);
  if (shop_.has(Feature::max_lags) && round % 2 == 1) policy.whole_jobs ^= true;
  if (policy.whole_jobs && round == 0) policy.charges = {.wait = 0, .slowness = 0};
  return policy;
}

void Policies::write(const Policy& policy, Recipe& recipe) {
  dates_ = policy.dates;
  recipe.keys.resize(shop_.size());
  for (int op : std::views::reverse(shop_.order)) {
    const int job = shop_.ops[op].job;
    recipe.keys[op] = dates_[job] - policy.stretch * left_[op] + policy.brevity * shop_.duration(op);
    if (op != shop_.jobs[job].first) continue;
    const double start = dates_[job] - std::max(policy.stretch, 0.0) * left_[op];
    for (const OperationArc& arc : shop_.into(op)) {
      double& part = dates_[shop_.ops[arc.from.op].job];
      part = std::min(part, start);
    }
  }
  recipe.charges = policy.charges;
  recipe.look_ahead = static_cast<Time>(std::min<double>(policy.look_ahead * mean_duration_, shop_.horizon));
  if (policy.levelled && levelled_.empty()) levelled_ = levelled_choices(shop_);
  recipe.choices = policy.levelled ? levelled_ : std::vector<int>();
  recipe.list.clear();
  if (!policy.whole_jobs || shop_.has(Feature::permutation)) return;
  recipe.list = shop_.order;
  std::ranges::stable_sort(recipe.list, {}, [&](int op) {
    return dates_[shop_.ops[op].job] - std::max(policy.stretch, 0.0) * length(shop_.ops[op].job);
  });
}

}  // namespace shopsat
