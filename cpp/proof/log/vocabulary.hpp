// What a formulation's variables mean, in the words of docs/certificates.md.
#pragma once

#include <array>
#include <string>

#include "formulation/formulation.hpp"

namespace shopsat {

class Vocabulary {
 public:
  // It refers to the formulation's shop, which must outlive it.
  explicit Vocabulary(const Formulation& model);

  int variables() const { return count(meanings_); }
  // Whether the variable's bounds are those of the objective's value. The constant true says that this is 0 or more.
  bool is_value(int variable) const { return meanings_[variable].bound == Bound::value; }
  // Appends the words for "the variable is at least `bound`".
  void say(int variable, Time bound, std::string& out) const;

  std::vector<std::string> grounds;
  std::string definitions;

 private:
  // How a bound of the variable is put.
  enum class Bound { none, plain, value, from, until };

  struct Meaning {
    const char* word = nullptr;
    std::array<int, 4> numbers{};
    int size = 0;
    Bound bound = Bound::none;
    const Calendar* calendar = nullptr;  // whose working time it counts
  };

  void name(View view, const char* word, const std::vector<int>& numbers, Bound bound = Bound::none,
            const Calendar* calendar = nullptr);
  void name_times(const Formulation& model);
  void name_tasks(const Formulation& model);
  void name_orders(const Formulation& model);

  std::vector<Meaning> meanings_;  // by variable
};

}  // namespace shopsat
