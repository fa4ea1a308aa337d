#include "proof/checker/certificate/lrat.hpp"

namespace shopsat::checker {
namespace {

class Proof {
 public:
  explicit Proof(const Axioms& axioms) : axioms_(axioms), true_in_(2 * static_cast<size_t>(axioms.variables()) + 1) {}

  Number lemmas() const { return std::ssize(lemmas_); }
  bool refutes() const { return refutes_; }

  void take(Line& line, bool with_check) {
    const Number number = line.number();
    if (line.take('d')) return forget(line);
    require(number == axioms_.size() + lemmas() + 1, "the lemmas are not numbered in a row");
    clause_.clear();
    while (const int literal = read_literal(line, axioms_.variables())) clause_.push_back(literal);
    if (with_check) require(follows(line), "the lemma does not follow from its hints");
    lemmas_.push_back(clause_);
    refutes_ = clause_.empty();
  }

 private:
  Number read_clause_number(Line& line) const { return line.number(0, axioms_.size() + lemmas()); }

  // An axiom stays, which does no harm.
  void forget(Line& line) {
    while (const Number number = read_clause_number(line)) {
      if (number > axioms_.size()) lemmas_[number - axioms_.size() - 1] = std::vector<int>();
    }
    line.end();
  }

  std::span<const int> clause(Number number) const {
    if (number <= axioms_.size()) return axioms_.clause(number - 1);
    const std::vector<int>& lemma = lemmas_[number - axioms_.size() - 1];
    require(!lemma.empty(), "a hint names a lemma that was deleted");
    return lemma;
  }

  Number& true_in(int literal) { return true_in_[Number{axioms_.variables()} + literal]; }

  // With the lemma's literals false, each hint must leave at most one of its own, and one hint must leave none.
  bool follows(Line& hints) {
    const Number now = lemmas() + 1;
    for (int literal : clause_) true_in(-literal) = now;
    bool conflict = false;
    while (const Number number = read_clause_number(hints)) {
      int left = 0;
      for (int literal : conflict ? std::span<const int>() : clause(number)) {
        if (true_in(-literal) == now) continue;
        if (left != 0 && left != literal) return false;
        left = literal;
      }
      conflict = left == 0;
      true_in(left) = now;
    }
    hints.end();
    return conflict;
  }

  const Axioms& axioms_;
  std::vector<std::vector<int>> lemmas_;  // empty once deleted
  std::vector<Number> true_in_;           // by literal: the last lemma in whose check it was true
  std::vector<int> clause_;
  bool refutes_ = false;
};

}  // namespace

Number check_lemmas(const Axioms& axioms, const std::filesystem::path& path, int share, int shares,
                    Progress& progress) {
  Proof proof(axioms);
  Lines lines(path);
  Number reported = 0;
  lines.read([&](Line& line) {
    if (!line.take('c')) proof.take(line, proof.lemmas() % shares == share);
    if (lines.bytes_read() > reported) progress.done += (lines.bytes_read() - reported) / shares;
    reported = lines.bytes_read();
    return !proof.refutes() && !progress.abandoned;
  });
  require(proof.refutes(), "proof.lrat ends without the empty clause; it may be cut short");
  return proof.lemmas();
}

}  // namespace shopsat::checker
