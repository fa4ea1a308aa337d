// A plan's times, where they are tied to more than what comes before in the list.
//
// A batch waits for its last member, and a blocked machine for an operation elsewhere. Either may come later in the
// list. Its present time is taken on trust, and when that changes, the timing comes back. If it comes back to one
// operation again and again, the sequences are in a deadlock. A swap at one instant is none, since it raises no start.
#include <utility>

#include "plan/plan.hpp"

namespace shopsat {
namespace {
constexpr int kRoundsToAgree = 50;  // in which the members of a batch look for a common run
}

int Plan::first_member(int op) const {
  while (joins(op)) op = sequences_[op].before;
  return op;
}

int Plan::last_member(int op) const {
  for (int next; (next = next_member(op)) != kNone;) op = next;
  return op;
}

// It is free when the last member has let go.
Previous Plan::previous_batch(int first) const {
  Previous found = previous(first);
  if (!shop_.has(Feature::blocking)) return found;
  for (int op = sequences_[first].before; op != kNone; op = joins(op) ? sequences_[op].before : kNone) {
    if (shop_.blocks(op)) found.free_from = std::max<Sum>(found.free_from, start(op + 1));
  }
  return found;
}

// With all absences.
Run Plan::staffed_run(int op, Sum from, Previous previous) {
  Run run = earliest_run(op, from, previous);
  if (hours_[op] != &fitter_.hours(choice(op))) run = hours_[op]->fit(choice(op), run.start);
  if (!shop_.has(Feature::partial_absences)) return run;
  for (int tries = 0; run.ends() && (from = past_shortages(op, run)) > run.start; ++tries) {
    if (tries == kMostShortages || from > shop_.horizon) return Run::never();
    run = hours_[op]->fit(choice(op), from);
  }
  return run;
}

// Those before it count as if they had always been running. So none of them gains from starting later.
Sum Plan::past_shortages(int op, Run run) {
  for (int hold : sequences_.beyond_machine(op)) {
    const Sequences::Hold& own = sequences_[hold];
    if (own.resource == kNone || !shop_.resources[own.resource].away) continue;
    workers_.clear();
    for (int other = own.before; other != kNone && reach_[other] > run.start; other = sequences_[other].before) {
      const int its = sequences_[other].op;
      if (end(its) > run.start)
        workers_.push_back(holder(shop_.choices[choice(its)], *hours_[its], {0, end(its)}, sequences_[other].amount));
    }
    visits_ += kRetiming + kLook * count(workers_);
    const Holder worker = holder(shop_.choices[choice(op)], *hours_[op], run, own.amount);
    if (const Sum past = past_shortage(shop_.resources[own.resource], worker, workers_); past > run.start) return past;
  }
  return run.start;
}

// Each member in turn puts the run off, until all agree on its start and its end.
Run Plan::batch_run(int first, Sum from) {
  int members = 0;
  Sum load = 0;
  for (int op = first; op != kNone; op = next_member(op), ++members) {
    from = std::max(from, ready(op));
    load += labels_.empty() ? 0 : shop_.sizes[op];
  }
  const Previous before = previous_batch(first);
  Run run = staffed_run(first, from, before);
  visits_ += kRetiming * members / 2;
  if (members == 1) return run;
  if (load > shop_.resources[sequences_[first].resource].room) return Run::never();
  for (int op = first, agreed = 1, tries = 0; agreed < members && run.ends(); ++tries) {
    if (tries / members == kRoundsToAgree) return Run::never();
    if ((op = next_member(op)) == kNone) op = first;
    Run own = staffed_run(op, run.start, before);
    if (own.start == run.start && own.end < run.end)
      own = staffed_run(op, hours_[op]->start_to_reach(choice(op), Point::kEnd, run.end), before);
    agreed = std::exchange(run, own) == own ? agreed + 1 : 1;
  }
  return run;
}

// It times the whole batch. The other members get their own turns only for what else they hold.
bool Plan::time_tied(int op) {
  if (std::exchange(last_timed_, position(op)) >= position(op)) {
    Returns& returns = returns_[op];
    if (returns.move != move_) returns = {0, move_};
    if (++returns.count > most_raises_) return false;
  }
  const int first = first_member(op);
  const int last = last_member(op);
  Run run = batch_run(first, 0);
  if (position(last) >= fence_ && run != run_of(last)) {
    if (run.start > start(last) || (run = batch_run(first, start(last))) != run_of(last)) return false;
    for (int member = first; member != kNone; member = next_member(member)) hold_at_fence(member);
  }
  if (!run.ends()) return false;
  if (shop_.has(Feature::blocking) && first == last && run == run_of(op))
    loosen_swap(op);
  else {
    for (int member = first; member != kNone; member = next_member(member)) {
      if (run == run_of(member)) continue;
      if (member != op && (!sequences_.beyond_machine(member).empty() || !shop_.back_from(member).empty()))
        touch(member, run.start < start(member));
      change_tied(member, run);
    }
  }
  return true;
}

void Plan::change_tied(int op, Run run) {
  if (op > 0 && shop_.blocks(op - 1) && run.start != start(op)) {
    const int blocked = sequences_[last_member(op - 1)].after;
    if (blocked == op || (blocked != kNone && end(blocked) != kUntimed)) touch(blocked, run.start < start(op));
  }
  change(op, run, next_member(op) == kNone ? sequences_[op].after : kNone);
}

// The operation whose start frees the machine of `op` just as that starts, if neither is in a batch; or kNone.
int Plan::releaser(int op) const {
  const int before = sequences_[op].before;
  if (before == kNone || !shop_.blocks(before) || start(before + 1) != start(op)) return kNone;
  return joins(before) || joins(op) || next_member(op) != kNone || position(op) >= fence_ ? kNone : before + 1;
}

// Operations that swap their machines would hold each other up for good. So they go earlier together.
void Plan::loosen_swap(int op) {
  for (int other = op; (other = releaser(other)) != op; ++visits_) {
    if (other == kNone) return;
  }
  const auto next = [&](int other) { return sequences_[other].before + 1; };
  Sum from = 0;
  for (int other = op, latest = kNone; other != latest; other = next(other), visits_ += kRetiming) {
    const Time own = staffed_run(other, std::max(from, ready(other)), previous(other)).start;
    if (own >= start(op)) return;
    if (own > from || latest == kNone) std::tie(from, latest) = std::pair(own, other);
  }
  int other = op;
  do {
    change_tied(other, hours_[other]->fit(choice(other), from));
    touch(other, true);
  } while ((other = next(other)) != op);
}

}  // namespace shopsat
