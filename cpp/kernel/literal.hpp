// Every literal is a lower bound.
//
// A variable x has two views, x and -x, so that an upper bound is the lower bound of a view too. A Boolean is a
// variable in [0, 1]. Bounds are never created as variables of their own. The idea is that of the Aries solver.
#pragma once

#include "support/types.hpp"

namespace shopsat {

using View = int32_t;  // twice the variable, plus one for its negative

constexpr View negative(View view) { return view ^ 1; }
constexpr int variable_of(View view) { return view >> 1; }

// view >= bound
struct Literal {
  View view;
  Time bound;

  constexpr Literal operator~() const { return {negative(view), 1 - bound}; }
  constexpr bool operator==(const Literal&) const = default;
};

constexpr Literal at_least(View view, Time bound) { return {view, bound}; }
constexpr Literal at_most(View view, Time bound) { return {negative(view), -bound}; }

// The literal that a Boolean's view stands for: true for the variable itself, false for its negative.
constexpr Literal boolean_literal(View view) { return {view, 1 - (view & 1)}; }

// Variable 0 is the constant 1.
inline constexpr Literal kTrue = boolean_literal(0);
inline constexpr Literal kFalse = ~kTrue;

// view + offset
struct Term {
  View view;
  Time offset = 0;

  constexpr Term operator+(Time shift) const { return {view, offset + shift}; }
  constexpr Term operator-() const { return {negative(view), -offset}; }
};

constexpr Term constant(Time value) { return {kTrue.view, value - 1}; }
constexpr bool is_constant(Term term) { return variable_of(term.view) == 0; }

constexpr Literal at_least(Term term, Time bound) { return {term.view, bound - term.offset}; }
constexpr Literal at_most(Term term, Time bound) { return at_most(term.view, bound - term.offset); }

}  // namespace shopsat
