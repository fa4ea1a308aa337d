#include "plan/score.hpp"

namespace shopsat {

Rank rank_of(const Shop& shop, const Schedule& schedule, const Times& ends) {
  Rank rank{0, 0, 0};
  Times completions;
  completions.reserve(shop.jobs.size());
  for (const Job& job : shop.jobs) {
    const Time completion = shop.completion(job, ends);
    completions.push_back(completion);
    rank.overdue += std::max<Sum>(Sum{completion} - job.deadline, 0);
    rank.flow += completion;
  }
  for (int op = 0; op < count(shop.fixed_starts); ++op)
    rank.overdue += shop.is_fixed(op) ? schedule.start[op] - shop.fixed_starts[op] : 0;
  rank.value = shop.term->value(shop, schedule, completions);
  return rank;
}

Rank rank_of(const Shop& shop, const Schedule& schedule) { return rank_of(shop, schedule, shop.ends(schedule)); }

Score::Score(const Shop& shop) : greatest_(shop.term->adds_up() ? 0 : 2 * shop.jobs.size()) {
  for (const Job& job : shop.jobs) {
    jobs_.push_back({shop.term->cost(job), std::max(job.deadline, 0), 0});
    rank_.overdue += std::max(-job.deadline, 0);
  }
  for (int job = 0; job < count(jobs_); ++job) {
    if (greatest_.empty()) rank_.value += cost(job);
    if (!greatest_.empty()) pass_up(job);
  }
}

void Score::pass_up(int job) {
  Sum greatest = cost(job);
  for (int node = count(jobs_) + job; node > 0 && greatest_[node] != greatest; node /= 2) {
    greatest_[node] = greatest;
    greatest = std::max(greatest, greatest_[node ^ 1]);
  }
  rank_.value = greatest_[1];
}

}  // namespace shopsat
