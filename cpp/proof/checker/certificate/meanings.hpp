// Each variable's meaning makes it true or false in every schedule. This turns the words into facts.
#pragma once

#include <span>

#include "proof/checker/certificate/facts.hpp"
#include "proof/checker/certificate/lines.hpp"
#include "proof/checker/certificate/machines.hpp"

namespace shopsat::checker {

class Meanings {
 public:
  explicit Meanings(Machines& machines) : machines_(machines), shop_(machines.shop), points_(shop_) {}

  // Reads the next variable's. Rejects one that the shop does not bear out.
  void add(Line& words);
  int size() const { return static_cast<int>(reverses_.size()); }

  // What follows if the literal is true.
  std::span<const Fact> operator[](int literal) const {
    const size_t place = 2 * static_cast<size_t>(std::abs(literal) - 1) + (literal < 0);
    return std::span(facts_).subspan(first_[place], first_[place + 1] - first_[place]);
  }

  // Whether the literal, if false in a schedule, is true in its mirror image.
  bool reverses(int literal) const { return literal > 0 && reverses_[literal - 1]; }

 private:
  struct Cases {
    Facts if_true;
    Facts if_false;
  };

  Cases read(std::string_view word, Line& words);
  void in_play(Term term) const;
  Cases lead(int job, Line& words) const;
  Cases moved(int op) const;
  int point_of_move(std::string_view word, int op) const;
  Cases holds(int op, Line& words) const;
  Cases together(int a, int b) const;
  Cases precedes(int a, int b);
  Cases of_machine(std::string_view word, Line& words);
  Cases of_sequence(std::string_view word, Line& words);
  Cases before(int a, int b) const;
  static Cases done(int a, int b);
  Cases apart(int one, int other, Number low, Number high);
  Facts ahead(int one, int other);
  int way_of(int op, int machine) const;

  Machines& machines_;
  const Statement& shop_;
  Points points_;
  Facts facts_;
  std::vector<size_t> first_{0};  // in facts_, for each variable when true and when false
  std::vector<bool> reverses_;
};

}  // namespace shopsat::checker
