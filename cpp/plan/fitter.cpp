#include "plan/fitter.hpp"

namespace shopsat {
namespace {
constexpr int kMostStretches = 4096;  // of one calendar: eleven years of daily shifts
}

// A step leaves each machine an empty stretch, so that nothing takes the short way.
Fitter::Fitter(const Shop& shop) : shop_(shop), machines_(shop.machines.size()) {
  for (int machine = 0; machine < count(machines_) && shop.step == 1; ++machine) {
    const Calendar* calendar = shop.resources[machine].calendar.get();
    machines_[machine] = calendar ? Machine{{0, 0}, &stretches_[calendar]} : Machine{{0, kLatest}};
  }
}

Run Fitter::by_calendar(int choice, Sum ready, Previous previous, Sum setup_start, Sum start) {
  const Choice& own = shop_.choices[choice];
  if (Machine& machine = machines_[own.machine]; machine.known && own.duration > 0) {
    const Calendar& calendar = *shop_.calendar(own);
    std::vector<Stretch>& known = *machine.known;
    while (known.empty() || (known.back().until <= start && count(known) < kMostStretches)) {
      const Sum from = calendar.clock(calendar.worked(known.empty() ? 0 : known.back().until));
      known.push_back({from, calendar.next_break(from)});
    }
    if (const auto found = std::ranges::upper_bound(known, start, {}, &Stretch::until); found != known.end()) {
      machine.latest = {found->from, std::min(found->until, kLatest)};
      if (setup_start >= found->from && start + own.duration <= machine.latest.until)
        return {static_cast<Time>(start), static_cast<Time>(start + own.duration)};
    }
  }
  start = std::min(earliest_start(shop_, choice, ready, previous), kLatest);
  return {static_cast<Time>(start), static_cast<Time>(std::min(shop_.end(own, start), kLatest))};
}

}  // namespace shopsat
