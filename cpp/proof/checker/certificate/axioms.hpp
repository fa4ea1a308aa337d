// The file axioms.cnf, and the check of each of its clauses.
#pragma once

#include <atomic>

#include "proof/checker/certificate/meanings.hpp"
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {

// Shared with whoever waits for a check.
struct Progress {
  std::atomic<Number> done = 0;  // in bytes, where each file counts as often as it is gone through
  std::atomic<bool> abandoned = false;
};

class Axioms {
 public:
  Axioms(Machines& machines, const std::filesystem::path& path, Progress& progress);

  int variables() const { return meanings_.size(); }
  Number size() const { return std::ssize(reason_of_); }
  // These two count from 0.
  std::span<const int> clause(Number axiom) const {
    return std::span(literals_).subspan(first_[axiom], first_[axiom + 1] - first_[axiom]);
  }
  void check(Number axiom, Windows& windows) const;

 private:
  static constexpr int kMirror = 0;  // among the reasons

  void read_comment(Line& line);
  void read_header(Line& line);
  void read_clause(Line& line);
  bool holds(Number axiom, Windows& windows) const;

  Machines& machines_;
  Meanings meanings_;
  std::vector<Cut> cuts_;
  std::vector<Test> tests_{nullptr};  // by reason
  std::map<std::string, int, std::less<>> reasons_{{"mirror", kMirror}};
  std::vector<int> reason_of_;  // by axiom
  std::vector<int> literals_;
  std::vector<size_t> first_;  // by axiom; empty before the header
  int mirrored_ = 0;           // the one literal that the symmetry of time is spent on
  bool has_tick_ = false;
};

// Reads a literal, or the 0 that ends a clause.
inline int read_literal(Line& line, int variables) { return static_cast<int>(line.number(-variables, variables)); }

}  // namespace shopsat::checker
