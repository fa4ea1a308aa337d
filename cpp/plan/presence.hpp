// Whether enough of a pool are present, where a part of it is sometimes away. Only those who work count.
#pragma once

#include "plan/hours.hpp"

namespace shopsat {

struct Holder {
  Run run;
  int amount;
  const Calendar* rests;  // null if it works throughout

  bool operator==(const Holder&) const = default;
};

inline Holder holder(const Choice& choice, const Hours& hours, Run run, int amount) {
  return {run, amount, choice.pauses ? hours.calendar() : nullptr};
}

// The start of `own`, if there are enough for it beside the others. Or else a later time, before which it cannot start.
Sum past_shortage(const Resource& pool, const Holder& own, std::span<const Holder> others);

// So many shortages in a row, and an operation is taken never to fit.
inline constexpr int kMostShortages = 100'000;

}  // namespace shopsat
