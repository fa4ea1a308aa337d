// The answer of model/fit.hpp, for those who ask millions of times. Most operations lie between two breaks with their
// setup, and then no calendar need be consulted. So it remembers each machine's stretches of working time.
#pragma once

#include <map>

#include "model/fit.hpp"

namespace shopsat {

struct Run {
  Time start;
  Time end;

  bool operator==(const Run&) const = default;
};

class Fitter {
 public:
  // No time is later, whatever is asked. That is past every horizon.
  static constexpr Sum kLatest = 2'000'000'000;

  explicit Fitter(const Shop& shop);
  Fitter(const Fitter&) = delete;

  // The earliest run of `choice` from `ready` on, if it directly follows `previous` on its machine.
  Run operator()(int choice, Sum ready, Previous previous) {
    const Choice& own = shop_.choices[choice];
    const Time setup = shop_.setup(previous.choice, choice);
    const Sum start = std::max(ready, previous.free_from + setup);
    const Stretch& stretch = machines_[own.machine].latest;
    if (own.duration > 0 && start - setup >= stretch.from && start + own.duration <= stretch.until) [[likely]]
      return {static_cast<Time>(start), static_cast<Time>(start + own.duration)};
    return by_calendar(choice, ready, previous, start - setup, start);
  }

 private:
  struct Stretch {
    Sum from;
    Sum until;
  };

  struct Machine {
    Stretch latest;  // that was asked about
    std::vector<Stretch>* known = nullptr;
  };

  Run by_calendar(int choice, Sum ready, Previous previous, Sum setup_start, Sum start);

  const Shop& shop_;
  std::vector<Machine> machines_;
  std::map<const Calendar*, std::vector<Stretch>> stretches_;  // from time 0, as far as they were needed
};

}  // namespace shopsat
