#include "plan/score.hpp"

namespace shopsat {
namespace {

Rank rank_by(const Shop& shop, const Schedule& schedule, const Times& ends, bool only_regular) {
  Rank rank{0};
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
  const auto value = [&](const ObjectiveTerm& term) {
    return only_regular && !term.regular() ? 0 : term.value(shop, schedule, completions);
  };
  rank.value = shop.objective.goal().of(value);
  rank.surplus = shop.objective.surplus(value);
  return rank;
}

}  // namespace

Rank rank_of(const Shop& shop, const Schedule& schedule) { return rank_by(shop, schedule, shop.ends(schedule), false); }

Rank untimed_rank_of(const Shop& shop, const Schedule& schedule, const Times& ends) {
  return rank_by(shop, schedule, ends, true);
}

Score::Score(const Shop& shop) : shop_(shop), sums_jobs_(shop.is_plain && shop.term->adds_up()) {
  for (const Job& job : shop.jobs) {
    jobs_.push_back({shop.term->cost(job), std::max(job.deadline, 0), 0});
    rank_.overdue += std::max(-job.deadline, 0);
  }
  for (const ObjectiveTerm* term : shop.terms) {
    Tally& tally = tallies_.emplace_back(term->counts_operations() ? shop.size() : count(jobs_), term->adds_up());
    for (int job = 0; job < count(jobs_) && !term->counts_operations(); ++job)
      tally.set(job, term->of_job(shop.jobs[job], 0, 0));
  }
  add_up();
}

const Tally& Score::tally_of(const ObjectiveTerm& term) const {
  return tallies_[std::ranges::find(shop_.terms, &term) - shop_.terms.begin()];
}

void Score::add_up() {
  const auto value = [&](const ObjectiveTerm& term) { return tally_of(term).total(); };
  rank_.value = shop_.objective.goal().of(value);
  rank_.surplus = shop_.objective.surplus(value);
}

void Score::revalue(const Schedule& schedule, int op, int before) {
  const int job = shop_.ops[op].job;
  const Job& own = shop_.jobs[job];
  const bool is_outer = op <= shop_.initials(own).back() || op >= shop_.finals(own).front();
  bool changed = false;
  for (int place = 0; place < count(tallies_); ++place) {
    const ObjectiveTerm& term = *shop_.terms[place];
    if (term.counts_operations()) {
      changed |= tallies_[place].set(op, term.of_operation(shop_, schedule.choice[op], schedule.start[op], before));
    } else if (is_outer) {
      changed |= tallies_[place].set(job, term.of_job(own, shop_.first_start(own, schedule), completion(job)));
    }
  }
  if (changed) add_up();
}

bool Score::bears_cost(int op, Time end) const {
  const int job = shop_.ops[op].job;
  if (sums_jobs_) return end == completion(job) && cost(job) > 0;
  return std::ranges::any_of(shop_.objective.goal().parts, [&](const WeightedSum::Part& part) {
    const Tally& tally = tally_of(*part.term);
    if (part.term->counts_operations()) return tally[op] > 0;
    return end == completion(job) && tally[job] >= (part.term->adds_up() ? 1 : tally.total());
  });
}

}  // namespace shopsat
