#pragma once

#include "support/types.hpp"

namespace shopsat {

// What is added to an operation's key on one machine, for each tick of these.
struct Charges {
  double setup = 0;
  double wait = 1;      // for which the machine would stand idle
  double slowness = 1;  // by which it takes longer there than on its quickest machine
  double arrival = 0;   // at which it joined the queue: alone, that is first in, first out
};

// All that decides which schedule the builder makes.
struct Recipe {
  std::vector<double> keys;  // by operation; the least goes first
  Charges charges;
  Time look_ahead = 0;  // a machine sees an operation this long before it can start, and may wait for it
  // Empty, or all operations, each after those that precede it. Then nothing is simulated: they are booked one by one,
  // each in its earliest gap. That is the serial generation scheme.
  std::vector<int> list;
  Times not_before;            // by operation, for that list; or empty
  bool planned_first = false;  // whether those that can run just as planned go ahead of the others in that list
  std::vector<int> choices;    // by operation, the machines to take; or empty
  // These two say who is taken for a crew first, of those with whom the operation ends as soon. Either may be empty.
  std::vector<int> crews;     // a schedule's `choice`, whose people are preferred
  std::vector<double> wages;  // by resource: the cheapest come next. By default it is how much each is in demand.
};

}  // namespace shopsat
