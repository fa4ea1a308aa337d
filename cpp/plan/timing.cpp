// A plan's times.
#include <cassert>
#include <cmath>

#include "plan/plan.hpp"

namespace shopsat {
namespace {
constexpr int kMostVisitsEach = 100;  // for each operation up to the fence; a long delay in a pool can take more
}

inline Sum Plan::plain_start_under(const OperationArc& arc, Sum time) const {
  time += arc.lag;
  return arc.to.mark == Point::kStart ? time : start_to_reach(shop_, shop_.choices[choice(arc.to.op)], time);
}

inline Sum Plan::start_under(const OperationArc& arc, Sum time) const {
  if (is_simple_) return plain_start_under(arc, time);
  const int op = arc.to.op;
  time += shop_.lag(arc, schedule_);
  return arc.to.mark == Point::kStart ? time : hours_[op]->start_to_reach(choice(op), arc.to.mark, time);
}

Sum Plan::ready(int op) const {
  Sum ready = shop_.ops[op].earliest;
  for (const OperationArc& arc : shop_.into(op)) ready = std::max(ready, start_under(arc, time(arc.from)));
  return ready;
}

inline bool Plan::time_alone(int op) {
  Sum ready = shop_.ops[op].earliest;
  for (const OperationArc& arc : shop_.into(op)) ready = std::max(ready, plain_start_under(arc, plain_time(arc.from)));
  const Run run = earliest_run(op, ready, previous(op));
  if (run == run_of(op)) return true;
  if (position(op) < fence_) {
    change(op, run, sequences_[op].after);
    return true;
  }
  if (run.start > start(op)) return false;
  hold_at_fence(op);
  return true;
}

// Past the last hope every change is a delay, and under a regular term the move's cost can only rise. Under
// another it seldom falls.
template <bool kIsSimple>
bool Plan::time_touched(const Energy& energy, double most) {
  last_hope_ = last_timed_ = kNone;
  int first = fence_;
  for (int op : touched_) {
    touch(op, true);
    first = std::min(first, position(op));
  }
  const int64_t last_visit = visits_ + int64_t{kMostVisitsEach} * (fence_ - first + kMostVisitsEach);
  for (int position; (position = stale_.take()) != kNone; visits_ += kRetiming) {
    if (position > last_hope_ && energy.from_to(kept_rank_, score_.rank()) > most) return false;
    if (visits_ > last_visit && std::isfinite(most)) return false;
    const int op = at(position);
    if (!(kIsSimple ? time_alone(op) : time_tied(op))) return false;
    for (int hold : sequences_.beyond_machine(op)) {
      visits_ += 2 * kLook;
      old_times_.emplace_back(&reach_[hold], reach_[hold]);
      reach_[hold] = std::max(reach_before(hold), end(op));
    }
    if (!floors_.empty() && !mind_back_arcs<kIsSimple>(op)) return false;
  }
  assert_exact();
  return energy.from_to(kept_rank_, score_.rank()) <= most;
}

// With the assertions and all that they call, one flat function would take many minutes to compile.
#ifdef NDEBUG
[[gnu::flatten]]
#endif
bool Plan::retime_simply(const Energy& energy, double most) {
  return time_touched<true>(energy, most);
}

bool Plan::retime(const Energy& energy, double most) {
  return is_simple_ ? retime_simply(energy, most) : time_touched<false>(energy, most);
}

// By its machine, and by how much of the rest is held.
Run Plan::earliest_run(int op, Sum from, Previous previous) {
  if (!floors_.empty()) from = std::max<Sum>(from, floors_[op].start);
  from = std::max<Sum>(from, wait(op));
  for (int hold : sequences_.beyond_machine(op)) from = room_from(hold, from);
  return fitter_(choice(op), from, previous);
}

// The earliest time from `from` on after which those before `hold` leave it enough.
Sum Plan::room_from(int hold, Sum from) {
  const Sequences::Hold& own = sequences_[hold];
  if (reach_before(hold) <= from) return from;
  Sum room = shop_.resources[own.resource].capacity - own.amount;
  holders_.clear();  // by falling end
  for (int other = own.before; other != kNone && reach_[other] > from; other = sequences_[other].before) {
    const Time until = end(sequences_[other].op);
    visits_ += kLook;
    if (until <= from) continue;
    holders_.emplace_back(until, sequences_[other].amount);
    for (int place = count(holders_) - 1; place > 0 && holders_[place - 1].first < until; --place)
      std::swap(holders_[place - 1], holders_[place]);
    for (room -= sequences_[other].amount; room < 0; holders_.pop_back()) {
      from = std::max<Sum>(from, holders_.back().first);
      room += holders_.back().second;
    }
  }
  return from;
}

void Plan::change(int op, Run run, int follower) {
  const bool sooner = run.start < start(op) || run.end < end(op);
  const Time until = std::max(run.end, end(op));
  old_runs_.push_back({op, {start(op), end(op)}});
  set(op, run);
  for (const OperationArc& arc : shop_.out_of(op)) touch(arc.to.op, sooner);
  if (follower != kNone) touch(follower, sooner);
  for (int hold : sequences_.beyond_machine(op))
    for_those_held_up(hold, until, [&](int other) { touch(other, sooner); });
}

void Plan::set(int op, Run run) {
  if (shop_.is_fixed(op)) score_.move_fixed_start(shop_.fixed_starts[op], start(op), run.start);
  schedule_.start[op] = run.start;
  ends_[op] = run.end;
  const Job& job = shop_.job_of(op);
  if (op >= shop_.finals(job).front()) score_.complete(shop_.ops[op].job, shop_.completion(job, ends_));
  if (!shop_.is_plain) [[unlikely]]
    revalue(op);
}

void Plan::revalue(int op) {
  const int before = sequences_[op].before;
  visits_ += kLook;
  score_.revalue(schedule_, op, before == kNone ? kNone : joins(op) ? kJoined : choice(before));
}

// An operation that starts too late for a back arc raises the floor of the other end. The floor sinks again to what the
// resources alone demand of this one, since otherwise the two would hold each other up for good.
template <bool kIsSimple>
bool Plan::mind_back_arcs(int op) {
  for (const OperationArc& arc : shop_.back_from(op)) {
    Floor& floor = floors_[arc.to.op];
    if (floor.move != move_) floor = {floor.start, 0, move_};
    const bool broken = Sum{plain_time(arc.from)} + arc.lag > plain_time(arc.to);
    if (!broken && (floor.start == 0 || floor.raises > 0)) continue;
    if (broken && (++floor.raises > most_raises_ || start(op) > shop_.horizon)) return false;
    const Run run =
        broken ? Run{start(op), end(op)} : earliest_run(op, 0, !kIsSimple && joins(op) ? Previous{} : previous(op));
    const Time from = arc.from.mark == Point::kStart ? run.start : run.end;
    const Sum least = kIsSimple ? plain_start_under(arc, from) : start_under(arc, from);
    if (!broken && least >= floor.start) continue;
    old_times_.emplace_back(&floor.start, floor.start);
    floor.start = static_cast<Time>(std::max<Sum>(least, 0));
    touch(arc.to.op, !broken);
  }
  return true;
}

// Works out from nothing what the move has only updated: every reach, every start, and the rank. In a large plan that
// is done only as often as keeps it in proportion; a fault that was kept still shows then.
void Plan::assert_exact() {
#ifndef NDEBUG
  constexpr int kAlwaysAsserted = 40;  // operations
  if (visits_ < next_assertion_) return;
  const int64_t visits = visits_;
  next_assertion_ = visits + (shop_.size() > kAlwaysAsserted ? kRetiming * shop_.size() / 2 : 0);
  for (int op : sequences_.list()) {
    for ([[maybe_unused]] int hold : sequences_.beyond_machine(op))
      assert(sequences_[hold].resource == kNone || reach_[hold] == std::max(reach_before(hold), end(op)));
    if (is_simple_) {
      const Run run = earliest_run(op, ready(op), previous(op));
      assert(is_fenced_[op] ? run.start <= start(op) : run == run_of(op));
    } else {
      assert(batch_run(first_member(op), is_fenced_[op] ? start(op) : 0) == run_of(op));
      assert(shop_.end(schedule_, op) == end(op));
    }
    for (const OperationArc& arc : shop_.into(op)) assert(position(arc.from.op) < position(op));
    for (const OperationArc& arc : shop_.back_from(op)) assert(Sum{time(arc.from)} + arc.lag <= time(arc.to));
  }
  assert(score_.rank() == rank_of(shop_, schedule_));
  visits_ = visits;
#endif
}

}  // namespace shopsat
