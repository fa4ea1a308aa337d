#pragma once

#include <algorithm>

#include "proof/checker/certificate/statement.hpp"

namespace shopsat::checker {

struct Piece {
  Number release;
  Number work;
  Number due = 0;
};

// Runs the pieces on one machine that may interrupt them, always the ready one that is least by `key`. Calls `ended`
// with each piece and the time at which it ends.
template <class Ended>
void run_least_first(std::vector<Piece>& pieces, Number Piece::* key, Ended ended) {
  std::ranges::sort(pieces, {}, &Piece::release);
  const auto later = [key](const Piece& a, const Piece& b) { return a.*key > b.*key; };
  std::vector<Piece> ready;  // a heap
  ready.reserve(pieces.size());
  Number now = 0;
  for (auto next = pieces.begin(); next != pieces.end() || !ready.empty();) {
    if (ready.empty()) now = next->release;
    for (; next != pieces.end() && next->release <= now; std::ranges::push_heap(ready, later)) ready.push_back(*next++);
    const Number run = next == pieces.end() ? ready[0].work : std::min(ready[0].work, next->release - now);
    now += run;
    if ((ready[0].work -= run) > 0) continue;
    ended(ready[0], now);
    std::ranges::pop_heap(ready, later);
    ready.pop_back();
  }
}

}  // namespace shopsat::checker
