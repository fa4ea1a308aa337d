// Checks a clausal proof forwards: every lemma, in order, must follow from those before it by unit propagation.
#pragma once

#include <atomic>
#include <unordered_map>

#include "proof/checker/unit_propagation.hpp"

namespace shopsat::checker {

enum class State {
  open,         // every lemma so far holds, and the formula is not yet refuted
  valid,        // the formula is refuted
  false_lemma,  // the last lemma read is neither implied nor a resolution asymmetric tautology (RAT)
  needs_rat,    // nothing is wrong as far as it was read, but the proof rests on RAT lemmas
};

// Clauses come as the DIMACS reader gives them: each ended by 0, and a deleted one led by INT32_MIN.
class ProofChecker {
 public:
  // To share the work, several checkers read the same proof. Each checks every `shares`-th lemma from `share` on, and
  // takes the others as given. The proof is valid if all of them find it so.
  ProofChecker(int share, int shares) : share_(share), shares_(shares) {}

  void add_formula(std::span<const int32_t> clauses);
  void add_proof(std::span<const int32_t> steps);
  // From another thread: makes add_proof return soon, and ignore the rest.
  void abandon() { abandoned_ = true; }

  State state() const;
  int64_t lemmas() const { return lemmas_; }
  int64_t first_rat() const { return first_rat_; }  // the number of the first RAT lemma, or 0

 private:
  struct Stored {
    size_t first;  // in literals_
    uint32_t size;
    bool deleted;
    size_t handle;
  };

  bool normalise(std::span<const int32_t> clause);
  Literal literal_of(int32_t dimacs);
  void store();
  void remove();
  void check_lemma(std::span<const int32_t> lemma);
  bool is_rat(Literal pivot);
  Clause literals(const Stored& stored) const { return {literals_.data() + stored.first, stored.size}; }

  int share_;
  int shares_;
  UnitPropagation propagation_;
  std::vector<Literal> clause_;    // the one in hand, sorted
  std::vector<Literal> literals_;  // of all clauses
  std::vector<Stored> stored_;
  std::unordered_multimap<uint64_t, size_t> by_hash_;  // the first indexed_ of stored_
  size_t indexed_ = 0;
  std::vector<std::vector<Literal>> numbers_;  // in pages: each DIMACS variable's positive literal, or 0
  Literal last_literal_ = 0;
  int64_t lemmas_ = 0;
  int64_t first_rat_ = 0;
  int rat_lemmas_ = 0;
  bool false_lemma_ = false;
  std::atomic<bool> abandoned_{false};
};

}  // namespace shopsat::checker
