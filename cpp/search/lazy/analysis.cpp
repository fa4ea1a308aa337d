#include "search/lazy/analysis.hpp"

#include <algorithm>

namespace shopsat {

namespace {
constexpr int kMaxDepth = 8;  // of the search for an implication
}

const Learnt& Analysis::analyse(int64_t conflict, int floor) {
  if (count(marks_) < trail_.size()) marks_.resize(trail_.size());
  in_clause_.resize(trail_.views(), kAtRoot);
  if (count(level_stamp_) <= trail_.level()) level_stamp_.resize(trail_.level() + 1);
  learnt_.literals.clear();
  earlier_.clear();
  reasons_.clear();
  resolved_.clear();
  implied_.clear();
  unresolved_ = 0;

  // Lifting may have moved the whole conflict below the current level.
  kernel_.explain_conflict(reasons_);
  conflict_level_ = 0;
  for (Literal literal : reasons_) conflict_level_ = std::max(conflict_level_, trail_.level_of(trail_.cause(literal)));
  if (conflict_level_ <= floor) {
    if (log_ && conflict_level_ == 0) learnt_.proof = log_->learn({}, {}, {});
    return learnt_;
  }
  if (trail_.failed_reason().kind == Reason::kClause)
    kernel_.clauses.info(trail_.failed_reason().data).last_used = conflict;

  const int pivot = resolve(conflict);
  keep_strongest(trail_[pivot].view);
  minimise();
  build_clause(pivot);
  if (log_) learnt_.proof = log_->learn(learnt_.literals, resolved_, implied_);
  for (int event : touched_) marks_[event] = {};
  touched_.clear();
  return learnt_;
}

Analysis::Mark& Analysis::touch(int event) {
  touched_.push(event);
  return marks_[event];
}

inline void Analysis::cite(Literal literal) {
  const int event = trail_.cause(literal);
  if (event == kAtRoot) return;
  if (marks_[event].seen) {
    marks_[event].cited = std::max(marks_[event].cited, literal.bound);
    return;
  }
  Mark& mark = touch(event);
  mark.seen = true;
  mark.cited = literal.bound;
  activity_.bump(literal.view);
  if (trail_[event].level == conflict_level_) {
    ++unresolved_;
  } else {
    earlier_.push_back(event);
  }
}

// Replaces the latest cited event by its reason, until one is left at the conflict's level. Returns that one.
int Analysis::resolve(int64_t conflict) {
  for (int event = trail_.size();;) {
    for (Literal literal : reasons_) cite(literal);
    reasons_.clear();
    while (!marks_[--event].seen) {
    }
    if (--unresolved_ == 0) return event;
    const Reason reason = trail_[event].reason;
    if (reason.kind == Reason::kClause) kernel_.clauses.info(reason.data).last_used = conflict;
    if (log_) resolved_.push({event, marks_[event].cited});
    kernel_.explain(cited(event), reason, event, reasons_);
  }
}

// Of several bounds of one view, the latest implies the others. Leaves earlier_ in the trail's order.
void Analysis::keep_strongest(View asserted) {
  std::ranges::sort(earlier_);
  for (int event : earlier_) in_clause_[trail_[event].view] = event;
  in_clause_[asserted] = kAtRoot;
  std::erase_if(earlier_, [&](int event) { return in_clause_[trail_[event].view] != event; });
}

// Drops each literal that earlier ones imply. Leaning only on earlier ones keeps the argument free of cycles.
void Analysis::minimise() {
  ++stamp_;
  for (int event : earlier_) level_stamp_[trail_[event].level] = stamp_;
  redundant_.clear();
  for (int event : earlier_) redundant_.push_back(reasons_implied(event, marks_[event].cited, event, 0));
  int kept = 0;
  for (int place = 0; place < count(earlier_); ++place) {
    in_clause_[trail_[earlier_[place]].view] = kAtRoot;
    if (!redundant_[place]) earlier_[kept++] = earlier_[place];
  }
  earlier_.resize(kept);
}

// Whether the clause's literals from before the event `limit` imply the reason for `bound` of `event`.
bool Analysis::reasons_implied(int event, Time bound, int limit, int depth) {
  const Event& implied = trail_[event];
  if (implied.reason.kind == Reason::kDecision || depth > kMaxDepth) return false;
  const int first = reasons_.size();
  kernel_.explain({implied.view, bound}, implied.reason, event, reasons_);
  bool all = true;
  for (int index = first, end = reasons_.size(); index < end && all; ++index) {
    const Literal literal = reasons_[index];
    const int own = in_clause_[literal.view];
    if (own != kAtRoot && own < limit && marks_[own].cited >= literal.bound) continue;
    const int cause = trail_.cause(literal);
    if (cause == kAtRoot || (marks_[cause].proved && marks_[cause].implied >= literal.bound)) continue;
    all = !marks_[cause].unprovable && level_stamp_[trail_[cause].level] == stamp_ &&
          reasons_implied(cause, literal.bound, limit, depth + 1);
    Mark& mark = touch(cause);
    mark.unprovable = !all;
    if (all) {
      mark.proved = true;
      mark.implied = literal.bound;
    }
  }
  reasons_.truncate(first);
  if (log_ && all) implied_.push({event, bound});
  return all;
}

void Analysis::build_clause(int pivot) {
  learnt_.literals.push_back(~cited(pivot));
  learnt_.backjump_level = earlier_.empty() ? 0 : trail_[earlier_.back()].level;
  learnt_.levels = 1;
  int level = conflict_level_;
  for (auto event = earlier_.rbegin(); event != earlier_.rend(); ++event) {
    learnt_.literals.push_back(~cited(*event));
    learnt_.levels += trail_[*event].level != level;
    level = trail_[*event].level;
  }
}

}  // namespace shopsat
