#include "search/lazy/cubes.hpp"

namespace shopsat {

namespace {

std::vector<Literal> literals_of(const Formulation& formulation, const Cube& cube) {
  std::vector<Literal> literals;
  for (int number : cube) {
    const Literal a_first = formulation.disjuncts.at(std::abs(number) - 1).a_first;
    literals.push_back(number > 0 ? a_first : ~a_first);
  }
  return literals;
}

}  // namespace

Answer probe_cube(LazySearch& search, const Cube& cube, Sum limit, int64_t conflicts) {
  return search.probe_under(literals_of(search.formulation(), cube), limit, conflicts);
}

int split(LazySearch& search, const Cube& cube) {
  const std::vector<Disjunct>& disjuncts = search.formulation().disjuncts;
  const std::optional<Literal> decision = search.first_decision(literals_of(search.formulation(), cube));
  for (int index = 0; decision && index < count(disjuncts); ++index) {
    if (*decision == disjuncts[index].a_first) return index + 1;
    if (*decision == ~disjuncts[index].a_first) return -index - 1;
  }
  return 0;
}

}  // namespace shopsat
