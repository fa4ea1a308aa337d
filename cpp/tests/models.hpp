// Small random models, one family for each propagator, with the constraint stated again in the plainest way.
#pragma once

#include <functional>
#include <optional>

#include "kernel/kernel.hpp"
#include "support/random.hpp"

namespace shopsat {

using Values = std::vector<Time>;  // by view

inline void assign(Values& values, View view, Time value) {
  values[view] = value;
  values[negative(view)] = -value;
}
inline bool satisfies(const Values& values, Literal literal) { return values[literal.view] >= literal.bound; }

// Whether the values are a solution. It fills in the Booleans, if they follow from the integers.
struct Rule {
  template <class Test>
  Rule(Test test, std::vector<View> enumerated = {}) : holds(test), free(std::move(enumerated)) {}

  std::function<bool(Values&)> holds;
  std::vector<View> free;  // if given, the variables from which all others follow
};

inline Time value(const Values& values, Term term) { return values[term.view] + term.offset; }

struct Family {
  const char* name;
  Rule (*build)(Kernel& kernel, Random& random);  // leaves the kernel sealed, and not yet propagated
  Reason::Kind kind;                              // of the deductions that it is meant to test
  bool booleans_follow = false;
  bool by_contradiction =
      false;  // a reason need only refute the opposite, as where a rule waits for a task to be present
};

// From models.cpp, for the other files of families.
std::vector<Task> random_tasks(Kernel& kernel, Random& random, int number, int width);
std::vector<Literal> add_pairs(Kernel& kernel, int size);
// Whether the tasks run one at a time. Fills in their Booleans.
bool in_sequence(const std::vector<Task>& tasks, const std::vector<Literal>& precedes, const Times& idle,
                 Values& values);

std::vector<Family> families();
std::vector<Family> optional_families();
std::vector<Family> calendar_families();
std::vector<Family> setup_families();
std::vector<Family> crew_families();

}  // namespace shopsat
