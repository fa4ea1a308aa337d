#include "proof/checker/certificate/axioms.hpp"

namespace shopsat::checker {

Axioms::Axioms(Machines& machines, const std::filesystem::path& path, Progress& progress)
    : machines_(machines), meanings_(machines) {
  Lines lines(path);
  lines.read([&](Line& line) {
    if (line.take('c')) {
      read_comment(line);
    } else {
      first_.empty() ? read_header(line) : read_clause(line);
    }
    progress.done.store(lines.bytes_read(), std::memory_order_relaxed);
    return !progress.abandoned;
  });
  require(std::ssize(first_) == size() + 1, "axioms.cnf ends before its last clause; it may be cut short");
}

void Axioms::read_comment(Line& line) {
  const std::string_view word = line.word();
  if (word != "tick" && word != "variable" && word != "axiom" && word != "cut") return;
  require(first_.empty(), "this must come before the header");
  if (word == "tick") {
    require(has_tick_ = line.word() == machines_.shop.tick, "the instance has another tick");
    line.end();
  } else if (word == "cut") {
    require(size() == 0, "a cut must come before the first axiom");
    cuts_.push_back(read_cut(line, machines_.shop));
  } else if (word == "variable") {
    require(line.number(1, INT32_MAX) == variables() + 1, "the variables are not numbered in a row");
    meanings_.add(line);
  } else {
    require(line.number() == size() + 1, "the axioms are not numbered in a row");
    const std::string_view words = line.rest().substr(0, line.rest().find_last_not_of(" \r") + 1);
    auto reason = reasons_.find(words);
    if (reason == reasons_.end()) {
      reason = reasons_.emplace(words, tests_.size()).first;
      tests_.push_back(read_reason(line, machines_, cuts_));
      line.end();
    }
    reason_of_.push_back(reason->second);
  }
}

void Axioms::read_header(Line& line) {
  require(line.take('p') && line.word() == "cnf", "expected the header 'p cnf'");
  require(has_tick_, "no comment has given the tick");
  require(line.number() == variables() && line.number() == size(),
          "not every variable has a meaning and every clause a reason");
  line.end();
  first_.reserve(size() + 1);
  first_.push_back(0);
}

void Axioms::read_clause(Line& line) {
  const Number axiom = std::ssize(first_) - 1;
  require(axiom < size(), "there are more clauses than the header says");
  while (const int literal = read_literal(line, variables())) literals_.push_back(literal);
  line.end();
  first_.push_back(literals_.size());
  if (reason_of_[axiom] != kMirror) return;
  require(machines_.shop.reversible, "this shop cannot be read backwards in time");
  const std::span<const int> literals = clause(axiom);
  if (mirrored_ == 0 && !literals.empty()) mirrored_ = literals.front();
  require(!literals.empty() && std::ranges::count(literals, mirrored_) == std::ssize(literals) &&
              meanings_.reverses(mirrored_),
          "the mirror image settles the order of only one pair");
}

// Most axioms need no more than the operations that they name, so those are tried first.
bool Axioms::holds(Number axiom, Windows& windows) const {
  if (reason_of_[axiom] == kMirror) return true;
  windows.reset();
  for (int literal : clause(axiom)) windows.assume(meanings_[-literal]);
  for (bool far : {false, true}) {
    windows.narrow(far);
    if (windows.empty() || tests_[reason_of_[axiom]](windows)) return true;
  }
  return false;
}

void Axioms::check(Number axiom, Windows& windows) const {
  if (holds(axiom, windows)) return;
  const auto reason = std::ranges::find(reasons_, reason_of_[axiom], [](const auto& entry) { return entry.second; });
  throw Rejected("axioms.cnf: axiom " + std::to_string(axiom + 1) + " does not hold in this shop for its reason, '" +
                 reason->first + "'");
}

}  // namespace shopsat::checker
