#pragma once

#include "support/types.hpp"

namespace shopsat {

// A moment in an operation's run.
struct Point {
  static constexpr int kLastShare = -4;  // it begins the share of its work that the one before it sends last
  static constexpr int kSent = -3;       // the share that it sends ahead is done
  static constexpr int kStart = -2;
  static constexpr int kEnd = -1;

  int op;
  int mark;  // one of those, or the number of a resource: then it is when the operation lets go of that

  bool operator==(const Point&) const = default;
};

inline Point start_of(int op) { return {op, Point::kStart}; }
inline Point end_of(int op) { return {op, Point::kEnd}; }
inline Point letting_go(int op, int resource) { return {op, resource}; }

// from + lag <= to. (`Arc` alone is the kernel's word for the same between two variables.)
struct OperationArc {
  Point from;
  Point to;
  Time lag = 0;
};

}  // namespace shopsat
