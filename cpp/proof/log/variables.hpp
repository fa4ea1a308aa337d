// Gives each bound and Boolean that a certificate uses its number in the CNF, and writes down what it means.
#pragma once

#include <map>

#include "proof/log/recent_clauses.hpp"
#include "proof/log/text_file.hpp"
#include "proof/log/vocabulary.hpp"

namespace shopsat {

class Variables {
 public:
  Variables(const Vocabulary& vocabulary, TextFile& comments) : vocabulary_(vocabulary), comments_(comments) {}

  int count() const { return count_; }

  int32_t operator()(int author, Literal literal) {
    if (variable_of(literal.view) >= vocabulary_.variables()) [[unlikely]]
      return of_guard(author, literal);
    const bool negated = literal.view % 2 == 1;
    const Literal positive = negated ? ~literal : literal;
    const Entry& entry = slot(positive);
    const int32_t number = entry.number != 0 ? entry.number : add(positive);
    return negated ? -number : number;
  }

  // "The value is above `limit`."
  int32_t above(Sum limit);
  void name_guard(int author, Literal guard, Sum limit) { guards_[{author, guard.view}] = limit; }

 private:
  struct Entry {
    Literal literal;
    int32_t number = 0;
  };

  Entry& slot(Literal literal) {
    for (size_t place = fingerprint(literal);; ++place) {
      Entry& entry = entries_[place & (entries_.size() - 1)];
      if (entry.number == 0 || entry.literal == literal) return entry;
    }
  }

  int32_t add(Literal positive);
  int32_t of_guard(int author, Literal literal);
  int32_t define(std::string_view meaning);

  const Vocabulary& vocabulary_;
  TextFile& comments_;
  std::vector<Entry> entries_ = std::vector<Entry>(1 << 12);
  std::map<Sum, int32_t> above_;
  std::map<std::pair<int, View>, Sum> guards_;  // by author and view: the limit
  std::string words_;
  size_t used_ = 0;  // of the entries
  int32_t count_ = 0;
};

}  // namespace shopsat
