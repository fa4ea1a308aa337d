// The answer of model/fit.hpp, for those who ask millions of times. It remembers the stretch of working time in which
// each machine was last asked about, and keeps the hours of every calendar that it has met.
#pragma once

#include <map>

#include "model/fit.hpp"
#include "plan/hours.hpp"

namespace shopsat {

class Fitter {
 public:
  // No time is later, whatever is asked. That is past every horizon.
  static constexpr Sum kLatest = Shop::kLatest;

  explicit Fitter(const Shop& shop);
  Fitter(const Fitter&) = delete;

  // The earliest run of `choice` from `ready` on, if it directly follows `previous` on its machine.
  Run operator()(int choice, Sum ready, Previous previous) {
    const Choice& own = shop_.choices[choice];
    const Time setup = shop_.setup(previous.choice, choice);
    const Sum start = std::max(ready, previous.free_from + setup);
    const Hours::Stretch& stretch = machines_[own.machine].latest;
    if (own.duration > 0 && start - setup >= stretch.from && start + own.duration <= stretch.until) [[likely]]
      return {static_cast<Time>(start), static_cast<Time>(start + own.duration)};
    return by_calendar(choice, ready, previous, start - setup, start);
  }

  Hours& always() { return always_; }
  // Those of its machine alone.
  Hours& hours(int choice) {
    return shop_.choices[choice].duration > 0 ? *machines_[shop_.choices[choice].machine].hours : always_;
  }
  // With the absences of a resource.
  Hours& joint(Hours& hours, int resource);

 private:
  struct Machine {
    Hours::Stretch latest;  // that was asked about
    Hours* hours;
  };

  Hours& hours_of(const Calendar* calendar) { return hours_.try_emplace(calendar, shop_, calendar).first->second; }
  Run by_calendar(int choice, Sum ready, Previous previous, Sum setup_start, Sum start);

  const Shop& shop_;
  std::map<const Calendar*, Hours> hours_;
  Hours& always_;
  std::vector<Machine> machines_;
};

}  // namespace shopsat
