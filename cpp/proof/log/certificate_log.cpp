#include "proof/log/certificate_log.hpp"

#include <limits>
#include <ranges>
#include <stdexcept>

namespace shopsat {
namespace {
constexpr size_t kChunkWords = 1 << 16;
constexpr uint64_t kUnitKey = 0x9e3779b97f4a7c15;  // tells a unit lemma's fingerprint from an axiom's
}  // namespace

// No variable changes before the journal has heard of it.
void CertificateLog::extend() {
  for (View view = count(views_); view < kernel_->trail.views(); ++view) {
    const int event = kernel_->trail.latest(view);
    const Time initial = event == kAtRoot ? kernel_->trail.low(view) : kernel_->trail.low_before(view, 0);
    views_.push_back({initial, initial, 0});
  }
}

ProofId CertificateLog::state(std::span<const Literal> clause, Ground ground) {
  extend();
  clause_.clear();
  std::ranges::copy_if(clause, std::back_inserter(clause_), [&](Literal literal) { return !given(~literal); });
  return axiom(clause_, ground);
}

ProofId CertificateLog::shorten(ProofId id, std::span<const Literal> clause) {
  extend();
  hints_.clear();
  clause_.clear();
  for (Literal literal : clause) {
    if (!kernel_->trail.fails(literal)) {
      clause_.push_back(literal);
    } else if (!given(~literal)) {
      hints_.push(unit(~literal));
    }
  }
  if (clause_.empty()) clause_.push_back(kFalse);
  if (!hints_.empty()) {
    hints_.push(id);
    id = lemma(clause_, hints_);
  }
  if (clause_.size() == 1) note_unit(clause_[0], id);
  return id;
}

void CertificateLog::note_unit(Literal literal, ProofId id) {
  if (literal == kFalse) {
    if (refutation_ == 0) refutation_ = id;
  } else if (ViewState& view = views_[literal.view]; literal.bound > view.root) {
    view.root = literal.bound;
    view.unit = id;
  }
}

void CertificateLog::settle_root(bool consistent) {
  extend();
  const Trail& trail = kernel_->trail;
  for (int event = 0; event < trail.size(); ++event) {
    if (trail[event].reason.kind == Reason::kDecision) continue;
    const Literal literal{trail[event].view, trail[event].bound};
    add_deduction({event, literal.bound});
    replay();
    note_unit(literal, lemma({&literal, 1}, hints_));
  }
  if (consistent) return;
  add_conflict();
  know(kTrue);
  replay();
  note_unit(kFalse, lemma({&kFalse, 1}, hints_));
}

ProofId CertificateLog::learn(std::span<const Literal> clause, std::span<const Deduction> resolved,
                              std::span<const Deduction> implied) {
  extend();
  add_conflict();
  for (Deduction deduction : resolved) add_deduction(deduction);
  for (Deduction deduction : std::views::reverse(implied)) {
    if (views_[kernel_->trail[deduction.event].view].wanted == stamp_) add_deduction(deduction);
  }
  for (Literal literal : clause) know(~literal);
  if (clause.empty()) know(kTrue);
  replay();
  return clause.empty() ? lemma({&kFalse, 1}, hints_) : lemma(clause, hints_);
}

void CertificateLog::close_in_conflict(std::span<const Literal> cube, Literal within_limit, Sum limit) {
  extend();
  trace_conflict();
  for (Literal literal : cube) know(literal);
  know(within_limit);
  replay();
  close(cube, limit);
}

void CertificateLog::close_at_root(std::span<const Literal> cube, Literal within_limit, Sum limit) {
  extend();
  hints_.clear();
  if (refutation_ != 0) {
    hints_.push(unit(kTrue));
    hints_.push(refutation_);
    return close({}, limit);
  }
  const auto failed = std::ranges::find_if(cube, [&](Literal literal) { return kernel_->trail.fails(literal); });
  hints_.push(unit(~(failed == cube.end() ? within_limit : *failed)));
  close(cube, limit);
}

void CertificateLog::close(std::span<const Literal> cube, Sum limit) {
  write_record(words_, Record::kClosure, ++lemmas_, kOwn, cube, hints_, limit);
  flush();
}

ProofId CertificateLog::import(std::span<const Literal> clause, int author, ProofId id) {
  return clause.empty() ? lemma({&kFalse, 1}, {&id, 1}, author) : lemma(clause, {&id, 1}, author);
}

// Resolves all the way back to the decisions.
void CertificateLog::trace_conflict() {
  const Trail& trail = kernel_->trail;
  constexpr Time kUncited = std::numeric_limits<Time>::min();
  Times cited(trail.size(), kUncited);
  add_conflict();
  for (int event = trail.size() - 1, read = 0; event >= 0; --event) {
    for (; read < premises_.size(); ++read) {
      const int cause = trail.cause(premises_[read]);
      if (cause != kAtRoot) cited[cause] = std::max(cited[cause], premises_[read].bound);
    }
    if (cited[event] != kUncited && trail[event].reason.kind != Reason::kDecision) add_deduction({event, cited[event]});
  }
}

void CertificateLog::add_conflict() {
  const int first = premises_.size();
  kernel_->explain_conflict(premises_);
  add_step(kFalse, kernel_->trail.failed_reason(), first);
}

inline void CertificateLog::add_deduction(Deduction deduction) {
  const Event& event = kernel_->trail[deduction.event];
  const Literal conclusion{event.view, event.reason.kind == Reason::kClause ? event.bound : deduction.bound};
  const int first = premises_.size();
  kernel_->explain(conclusion, event.reason, deduction.event, premises_);
  add_step(conclusion, event.reason, first);
}

// Its premises are those from `first` on.
inline void CertificateLog::add_step(Literal conclusion, const Reason& reason, int first) {
  uint64_t key = conclusion == kFalse ? 0 : fingerprint(conclusion);
  int end = first;
  for (int index = first; index < premises_.size(); ++index) {
    const Literal premise = premises_[index];
    if (given(premise)) continue;
    views_[premise.view].wanted = stamp_;
    key += fingerprint(~premise);
    premises_[end++] = premise;
  }
  premises_.truncate(end);
  const ProofId clause = reason.kind == Reason::kClause ? kernel_->clauses.info(reason.data).proof : 0;
  if (clause == 0) recent_.prefetch(key);
  steps_.push({conclusion, clause, reason.ground(), first, end, key});
}

inline void CertificateLog::know(Literal literal) {
  known_.push({literal, std::exchange(views_[literal.view].known, known_.size())});
}

inline void CertificateLog::need(Literal literal) {
  const ViewState& view = views_[literal.view];
  Time stronger = std::numeric_limits<Time>::max();
  for (int entry = view.known; entry >= 0; entry = known_[entry].previous) {
    const Time bound = known_[entry].literal.bound;
    if (bound == literal.bound) return;
    if (bound > literal.bound) stronger = std::min(stronger, bound);
  }
  if (literal.bound <= view.root) {
    hints_.push(unit(literal));
  } else if (stronger != std::numeric_limits<Time>::max()) {
    hints_.push(axiom(std::array{~Literal{literal.view, stronger}, literal}, kLadder));
  } else {
    throw std::logic_error("a step of the proof rests on a bound that nothing gives");
  }
  know(literal);
}

// Turns the steps into hints, and clears the way for the next lemma.
void CertificateLog::replay() {
  hints_.clear();
  for (const Step& step : std::views::reverse(steps_)) {
    int entry = views_[step.conclusion.view].known;
    while (entry >= 0 && known_[entry].literal.bound < step.conclusion.bound) entry = known_[entry].previous;
    if (entry >= 0) continue;
    for (int index = step.first; index < step.end; ++index) need(premises_[index]);
    if (step.first == step.end && step.conclusion == kFalse && views_[kTrue.view].known < 0) hints_.push(unit(kTrue));
    hints_.push(step.clause != 0 ? step.clause : axiom_of(step));
    know(step.conclusion);
  }
  for (const Known& entry : known_) views_[entry.literal.view].known = -1;
  known_.clear();
  steps_.clear();
  premises_.clear();
  ++stamp_;
}

inline ProofId CertificateLog::axiom_of(const Step& step) {
  if (step.first == step.end && step.conclusion == kFalse) return axiom({}, step.ground);
  ProofId& id = recent_[step.key];
  if (id != 0) return id;
  clause_.clear();
  for (int index = step.first; index < step.end; ++index) clause_.push_back(~premises_[index]);
  if (step.conclusion != kFalse) clause_.push_back(step.conclusion);
  return id = write_axiom(clause_, step.ground);
}

// An empty clause is written as that of kFalse alone, which every LRAT checker reads.
ProofId CertificateLog::axiom(std::span<const Literal> clause, Ground ground) {
  if (clause.empty()) clause = {&kFalse, 1};
  uint64_t key = 0;
  for (Literal literal : clause) key += fingerprint(literal);
  ProofId& id = recent_[key];
  return id != 0 ? id : id = write_axiom(clause, ground);
}

ProofId CertificateLog::write_axiom(std::span<const Literal> clause, Ground ground) {
  write_record(words_, Record::kAxiom, --axioms_, ground, clause);
  return axioms_;
}

// For a literal that holds at the root.
ProofId CertificateLog::unit(Literal literal) {
  const ViewState& view = views_[literal.view];
  if (given(literal)) return axiom({&literal, 1}, kWindows);
  if (literal.bound == view.root) return view.unit;
  const uint64_t key = fingerprint(literal) + kUnitKey;
  if (const ProofId id = recent_[key]) return id;
  const std::array hints{view.unit, axiom(std::array{~Literal{literal.view, view.root}, literal}, kLadder)};
  const ProofId id = lemma({&literal, 1}, hints);
  return recent_[key] = id;
}

ProofId CertificateLog::lemma(std::span<const Literal> clause, std::span<const ProofId> hints, int source) {
  write_record(words_, Record::kLemma, ++lemmas_, source, clause, hints);
  if (words_.size() >= kChunkWords) flush();
  return lemmas_;
}

void CertificateLog::flush() {
  if (!words_.empty()) sink_.append(author_, words_);
  words_.clear();
}

}  // namespace shopsat
