#include "kernel/kernel.hpp"

#include <algorithm>

namespace shopsat {

View Kernel::add_integer(Time low, Time high) {
  assert(trail.views() == first_boolean_ && sealed_views_ == 0);
  if (low > high) add_clause({kFalse});
  first_boolean_ += 2;
  return trail.add_variable(low, std::max(low, high));
}

Literal Kernel::add_boolean() {
  assert(sealed_views_ == 0);
  return boolean_literal(trail.add_variable(0, 1));
}

Literal Kernel::add_guard(int propagator) {
  const Literal guard = boolean_literal(trail.add_variable(0, 1));
  subscribers_.append({propagator});
  extend();
  return guard;
}

Literal Kernel::add_switch(Term from, Term to) {
  const Literal when = boolean_literal(trail.add_variable(0, 1));
  precedences.add_late(from, to, when);
  extend();
  return when;
}

void Kernel::extend() {
  precedences.extend();
  clauses.extend();
  subscribers_.extend(trail.views());
}

void Kernel::add_clause(std::span<const Literal> literals, Clauses::Info info, Ground ground) {
  assert(trail.level() == 0);
  std::vector<Literal> open;
  for (Literal literal : literals) {
    if (trail.holds(literal)) return;
    if (!trail.fails(literal)) open.push_back(literal);
  }
  if (journal_)
    info.proof = journal_->shorten(info.proof != 0 ? info.proof : journal_->state(literals, ground), literals);
  if (open.size() >= 2) {
    clauses.extend();
    clauses.add(open, info);
  } else {
    refuted_ |= open.empty() || !trail.set(open[0], {});
  }
}

void Kernel::seal() {
  precedences.seal(first_boolean_);
  disjunctions.seal(first_boolean_);
  optional_ = !alternatives.empty() || optional_disjunctions.sides() > 0;
  if (optional_) {
    alternatives.seal(first_boolean_);
    optional_disjunctions.seal(first_boolean_);
  }
  subscribers_.seal(trail.views());
  clauses.extend();
  woken_.resize(count(propagators_));
  for (const auto& propagator : propagators_) wake(propagator->id);
  sealed_views_ = trail.views();
}

// Takes up an event that a decision, a clause or a propagator made.
bool Kernel::admit(View view) {
  if (!is_boolean(view)) {
    precedences.risen.add(view);
    return true;
  }
  for (int propagator : subscribers_[view]) wake(propagator);
  if (optional_ && !(alternatives.activate(view) && optional_disjunctions.activate(view))) return false;
  return disjunctions.activate(view) && precedences.activate(view);
}

bool Kernel::admit_concluded() {
  while (!precedences.concluded.empty()) {
    if (!admit(precedences.concluded.pop())) return false;
  }
  return true;
}

// It does no harm to hear of one twice.
bool Kernel::admit_booleans() {
  for (; admitted_ < trail.size(); ++admitted_) {
    if (const View view = trail[admitted_].view; is_boolean(view) && !admit(view)) return false;
  }
  return true;
}

// The precedences and disjunctions follow up their own events, so only those from elsewhere are admitted.
bool Kernel::propagate_precedences() {
  for (const int end = trail.size(); admitted_ < end; ++admitted_) {
    if (!admit(trail[admitted_].view)) return false;
  }
  precedences.begin_round();
  do {
    if (!admit_concluded()) return false;
    while (!precedences.risen.empty()) {
      const View view = precedences.risen.take();
      ++work_;
      for (int propagator : subscribers_[view]) wake(propagator);
      if (!precedences.propagate(view) || !disjunctions.propagate(view)) return false;
      if (optional_ && !(alternatives.propagate(view) && optional_disjunctions.propagate(view) && admit_concluded()))
        return false;
    }
    if (shares_booleans_ && !admit_booleans()) return false;
  } while (shares_booleans_ && !(precedences.risen.empty() && precedences.concluded.empty()));
  admitted_ = trail.size();
  return true;
}

// The cheap constraints reach their fixed point before a dearer one runs.
//
// A maximum lag and a resource's filtering can raise each other's bounds a tick at a time, through no cycle of arcs.
// So redundant propagators get only so many runs; branching then finds the cycle.
bool Kernel::propagate_all() {
  constexpr int kRunsPerPropagator = 200;
  int64_t runs_left = int64_t{kRunsPerPropagator} * count(propagators_);
  while (propagate_precedences()) {
    for (; watched_ < admitted_ && admitted_ == trail.size(); ++watched_) {
      const View view = trail[watched_].view;
      const bool is_latest = trail.latest(view) == watched_, is_watched = clauses.watches(view);
      if ((is_latest & is_watched) && !clauses.propagate(view)) return false;
    }
    while (admitted_ == trail.size()) {
      if (woken_.empty()) return true;
      Propagator& propagator = *propagators_[woken_.take()];
      if ((--runs_left >= 0 || !propagator.redundant()) && !propagator.propagate()) return false;
    }
  }
  return false;
}

bool Kernel::propagate() {
  const bool consistent = !refuted_ && propagate_all();
  if (trail.level() == 0) {
    if (journal_ && !refuted_) journal_->settle_root(consistent);
    refuted_ = !consistent;
    trail.forget_root();
    cells.forget();
    stored.truncate(0);
    admitted_ = watched_ = 0;
  }
  return consistent;
}

void Kernel::open_level() {
  assert(watched_ == trail.size());
  trail.open_level();
  marks_.push_back({stored.size(), cells.changes()});
}

void Kernel::decide(Literal literal) {
  assert(!trail.holds(literal) && !trail.fails(literal));
  open_level();
  trail.set(literal, {});
}

void Kernel::backtrack(int level) {
  if (level >= trail.level()) return;
  trail.backtrack(level);
  admitted_ = watched_ = trail.size();
  stored.truncate(marks_[level].stored);
  cells.undo(marks_[level].changes);
  marks_.resize(level);
  precedences.risen.clear();
  precedences.concluded.clear();
  woken_.clear();
}

// from + gap > to. The slack goes to `from`, whose rise blocked the arc: that measured best.
void Kernel::explain_block(Reason reason, int position, Literals& out) const {
  const Time to = trail.low_before(reason.other, position);
  out.push({reason.data, 1 - reason.gap - to});
  out.push({reason.other, to});
}

void Kernel::explain_conflict(Literals& out) const {
  const Literal failed = trail.failed_literal();
  const Reason reason = trail.failed_reason();
  // A clause gives the same reason for any bound, so the opposite bound gets the slack. Others can use it themselves.
  const Literal needed = reason.kind == Reason::kClause ? failed : Literal{failed.view, trail.high(failed.view) + 1};
  explain(needed, reason, trail.size(), out);
  out.push(~needed);
}

}  // namespace shopsat
