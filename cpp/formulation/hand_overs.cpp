#include "formulation/hand_overs.hpp"

#include <algorithm>

namespace shopsat {

std::optional<Literal> HandOvers::find(int a, int b) const {
  const auto found = literals_.find(key(a, b));
  return found == literals_.end() ? std::nullopt : std::optional(found->second);
}

Literal HandOvers::get(int a, int b) {
  if (const std::optional<Literal> known = find(a, b)) return *known;
  const Literal literal = literals_[key(a, b)] = kernel_.add_switch(end_[a], start_[b]);
  made_.push_back({literal, a, b});
  if (on_made) on_made(made_.back());
  return literal;
}

void HandOvers::adopt(const HandOver& hand_over) {
  kernel_.precedences.add(end_[hand_over.a], 0, start_[hand_over.b], hand_over.literal);
  literals_[key(hand_over.a, hand_over.b)] = hand_over.literal;
  made_.push_back(hand_over);
}

const HandOver* HandOvers::of(Literal literal) const {
  const auto variable = [](const HandOver& hand_over) { return variable_of(hand_over.literal.view); };
  const auto found = std::ranges::equal_range(made_, variable_of(literal.view), {}, variable);
  return found.empty() ? nullptr : &found.front();
}

bool HandOvers::possible(int a, int b) const {
  return slack(a, b) >= 0 && !kernel_.trail.fails(find(a, b).value_or(kTrue));
}

}  // namespace shopsat
