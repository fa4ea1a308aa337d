// Propagation to a fixed point, with a reason for every deduction. It neither branches nor learns.
#pragma once

#include <memory>

#include "kernel/alternatives.hpp"
#include "kernel/clauses.hpp"
#include "kernel/disjunctions.hpp"
#include "kernel/optional_disjunctions.hpp"

namespace shopsat {

// A constraint that runs once the precedences and clauses have nothing left to do.
class Propagator {
 public:
  virtual ~Propagator() = default;

  // Returns false on a conflict, which is a failed Trail::set. It runs again if it wakes itself.
  virtual bool propagate() = 0;

  // For one that gives Reason::kPropagator: why `literal` held before the event at `position`.
  virtual void explain(Literal /*literal*/, int /*position*/, Literals& /*out*/) const {}

  // Whether the other constraints reject every full assignment that this one would. It may then be skipped.
  virtual bool redundant() const { return false; }

  int id = 0;  // set by the kernel
};

// Use: add the integers, then Booleans and constraints, then seal(). Guards, switches and clauses may also come later.
class Kernel {
 public:
  explicit Kernel(Journal* journal = nullptr) : journal_(journal) {
    if (journal) journal->attach(*this);
  }
  Kernel(const Kernel&) = delete;

  View add_integer(Time low, Time high);
  Literal add_boolean();
  // After sealing: a Boolean that wakes `propagator` when it becomes true.
  Literal add_guard(int propagator);
  // After sealing, at any level: a Boolean under which from <= to. It pushes nothing when it is false.
  Literal add_switch(Term from, Term to);
  bool is_boolean(View view) const { return view >= first_boolean_; }
  // Whether it was made after sealing. Kernels that were built alike number only the others alike.
  bool is_late(View view) const { return view >= sealed_views_; }

  // At the root.
  void add_clause(std::span<const Literal> literals, Clauses::Info info = {}, Ground ground = kWindows);
  void add_clause(std::initializer_list<Literal> literals, Ground ground = kWindows) {
    add_clause(std::span(literals), {}, ground);
  }
  // As Clauses::retain.
  void retain_clauses(const std::vector<bool>& keep) { clauses.retain(keep, journal_); }

  template <class Kind, class... Arguments>
  Kind& add_propagator(Arguments&&... arguments) {
    auto propagator = std::make_unique<Kind>(*this, std::forward<Arguments>(arguments)...);
    Kind& added = *propagator;
    added.id = count(propagators_);
    propagators_.push_back(std::move(propagator));
    return added;
  }
  // From a propagator's constructor: run it whenever the lower bound of `view` rises.
  // A Boolean that an arc's blocking sets wakes nobody, unless Booleans are shared.
  void subscribe(View view) { subscribers_.add(view, count(propagators_)); }
  void subscribe_to_both(View view) {
    subscribe(view);
    subscribe(negative(view));
  }
  void wake(int propagator) { woken_.add(propagator); }

  // Lets one Boolean serve several kinds of constraint: each then hears of it, whichever of them sets it.
  void share_booleans() { shares_booleans_ = true; }
  void seal();

  // Returns false on a conflict. After one at the root it always does.
  bool propagate();
  bool refuted() const { return refuted_; }

  // After propagation. What is set from here on is undone by backtracking.
  void open_level();
  void decide(Literal literal);
  void backtrack(int level);

  // Appends literals that imply `literal` and held before the event at `position`. It cites the weakest that do.
  [[gnu::always_inline]] void explain(Literal literal, const Reason& reason, int position, Literals& out) const {
    assert(reason.kind != Reason::kDecision && reason.kind != Reason::kUnexplained);
    if (reason.kind == Reason::kArc) {
      out.push({reason.data, literal.bound - reason.gap});
      out.push(boolean_literal(reason.other));
    } else if (reason.kind == Reason::kBlockedArc) {
      explain_block(reason, position, out);
    } else if (reason.kind == Reason::kClause) {
      clauses.explain(reason.data, literal.view, out);
    } else if (reason.kind == Reason::kStored) {
      stored.explain(reason.data, literal.bound, out);
    } else if (reason.kind == Reason::kOptionalArc) {
      out.push({reason.data, literal.bound - reason.gap});
      out.push(boolean_literal(reason.other));
      out.push(precedences.presence(reason.data));
    } else if (reason.kind == Reason::kCalendar) {
      out.push({reason.data, reason.gap});
      out.push(boolean_literal(reason.other));
    } else if (reason.kind == Reason::kSpan) {
      out.push({reason.data, literal.bound - reason.gap});
      out.push({reason.other, trail.low_before(reason.other, position)});
    } else {
      propagators_[reason.data]->explain(literal, position, out);
    }
  }
  // After a conflict: appends literals that hold, and cannot all hold.
  void explain_conflict(Literals& out) const;

  int64_t work() const { return work_; }            // bounds passed on: a measure of effort that repeats exactly
  void count_work(int64_t work) { work_ += work; }  // for a propagator that takes long

  Trail trail;
  Reversible cells;
  StoredReasons stored;
  Precedences precedences{trail, cells, stored};
  Disjunctions disjunctions{trail, cells, precedences};
  Alternatives alternatives{trail, stored, precedences};
  OptionalDisjunctions optional_disjunctions{trail, cells, precedences};
  Clauses clauses{trail};
  Grounds grounds;

 private:
  struct LevelMark {
    int stored;
    int changes;
  };

  void extend();
  bool admit(View view);
  bool admit_concluded();
  bool admit_booleans();
  bool propagate_precedences();
  bool propagate_all();
  void explain_block(Reason reason, int position, Literals& out) const;

  Journal* journal_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
  Lists<int> subscribers_;
  Agenda woken_;
  std::vector<LevelMark> marks_;
  View first_boolean_ = 2;
  int sealed_views_ = 0;  // how many there were when it was sealed
  int admitted_ = 0;      // events before this have reached the precedences
  int watched_ = 0;       // events before this have reached the clauses
  int64_t work_ = 0;
  bool optional_ = false;  // whether there are alternatives or optional disjunctions
  bool shares_booleans_ = false;
  bool refuted_ = false;
};

}  // namespace shopsat
