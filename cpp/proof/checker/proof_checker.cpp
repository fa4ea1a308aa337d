#include "proof/checker/proof_checker.hpp"

#include <algorithm>
#include <cstdlib>

namespace shopsat::checker {

namespace {

constexpr int32_t kDeletion = INT32_MIN;
constexpr int kPageSize = 1 << 10;
// Telling a RAT lemma from a false one takes a pass over all clauses. After this many, the checker gives up.
constexpr int kMostRatLemmas = 100;

template <class Visit>
void for_each_clause(std::span<const int32_t> clauses, Visit visit) {
  for (auto first = clauses.begin(); first != clauses.end();) {
    const auto end = std::find(first, clauses.end(), 0);
    if (end == clauses.end() || !visit(std::span(first, end))) return;
    first = end + 1;
  }
}

uint64_t hash(Clause clause) {
  uint64_t value = 0;
  for (Literal literal : clause) value = (value + literal) * 0x9e3779b97f4a7c15;
  return value;
}

}  // namespace

void ProofChecker::add_formula(std::span<const int32_t> clauses) {
  for_each_clause(clauses, [&](std::span<const int32_t> clause) {
    if (normalise(clause)) store();
    return true;
  });
}

void ProofChecker::add_proof(std::span<const int32_t> steps) {
  for_each_clause(steps, [&](std::span<const int32_t> step) {
    if (state() != State::open || abandoned_) return false;
    if (step.empty() || step[0] != kDeletion) {
      check_lemma(step);
    } else if (normalise(step.subspan(1))) {
      remove();
    }
    return true;
  });
}

State ProofChecker::state() const {
  if (false_lemma_) return State::false_lemma;
  if (propagation_.refuted()) return first_rat_ ? State::needs_rat : State::valid;
  return rat_lemmas_ > kMostRatLemmas ? State::needs_rat : State::open;
}

void ProofChecker::check_lemma(std::span<const int32_t> lemma) {
  const bool ours = lemmas_++ % shares_ == share_;
  if (!normalise(lemma)) return;
  if (ours && !propagation_.implies(clause_)) {
    false_lemma_ = lemma.empty() || !is_rat(literal_of(lemma[0]));
    if (false_lemma_) return;
    if (rat_lemmas_++ == 0) first_rat_ = lemmas_;
  }
  store();
}

// Every resolvent of the clause in hand on `pivot` is implied.
bool ProofChecker::is_rat(Literal pivot) {
  return std::ranges::all_of(stored_, [&](const Stored& other) {
    if (other.deleted || !std::ranges::binary_search(literals(other), pivot ^ 1)) return true;
    std::vector<Literal> resolvent = clause_;
    std::ranges::remove_copy(literals(other), std::back_inserter(resolvent), pivot ^ 1);
    return propagation_.implies(resolvent);
  });
}

// Variables are numbered as they appear, so that a large number in the input costs no memory.
Literal ProofChecker::literal_of(int32_t dimacs) {
  const auto variable = static_cast<size_t>(std::abs(dimacs));
  if (variable / kPageSize >= numbers_.size()) numbers_.resize(variable / kPageSize + 1);
  std::vector<Literal>& page = numbers_[variable / kPageSize];
  if (page.empty()) page.resize(kPageSize);
  Literal& positive = page[variable % kPageSize];
  if (positive == 0) propagation_.reserve(positive = last_literal_ += 2);
  return positive + (dimacs < 0);
}

// Takes the clause in hand. Returns false for a tautology, which needs neither checking nor keeping.
bool ProofChecker::normalise(std::span<const int32_t> clause) {
  clause_.clear();
  for (int32_t literal : clause) clause_.push_back(literal_of(literal));
  std::ranges::sort(clause_);
  clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
  return std::ranges::adjacent_find(clause_, [](Literal a, Literal b) { return (a ^ 1) == b; }) == clause_.end();
}

void ProofChecker::store() {
  stored_.push_back({literals_.size(), static_cast<uint32_t>(clause_.size()), false, propagation_.add(clause_)});
  literals_.insert(literals_.end(), clause_.begin(), clause_.end());
}

// Deleting a clause that is not there does nothing, as in other checkers.
void ProofChecker::remove() {
  for (; indexed_ < stored_.size(); ++indexed_) by_hash_.emplace(hash(literals(stored_[indexed_])), indexed_);
  for (auto [entry, end] = by_hash_.equal_range(hash(clause_)); entry != end; ++entry) {
    Stored& stored = stored_[entry->second];
    if (!std::ranges::equal(literals(stored), clause_)) continue;
    stored.deleted = true;
    propagation_.remove(stored.handle);
    by_hash_.erase(entry);
    return;
  }
}

}  // namespace shopsat::checker
