#include "plan/fitter.hpp"

namespace shopsat {

// A step leaves each machine an empty stretch, so that nothing takes the short way.
Fitter::Fitter(const Shop& shop) : shop_(shop), always_(hours_of(nullptr)) {
  for (int machine = 0; machine < count(shop.machines); ++machine) {
    const Calendar* calendar = shop.resources[machine].calendar.get();
    machines_.push_back({{0, calendar || shop.step > 1 ? 0 : kLatest}, &hours_of(calendar)});
  }
}

Hours& Fitter::joint(Hours& hours, int resource) {
  const Calendar* calendar = shop_.resources[resource].calendar.get();
  if (calendar == nullptr) return hours;
  for (const auto& [other, found] : hours.joint_) {
    if (other == calendar) return *found;
  }
  return *hours.joint_.emplace_back(calendar, &hours_of(shop_.joint(hours.calendar(), calendar))).second;
}

Run Fitter::by_calendar(int choice, Sum ready, Previous previous, Sum setup_start, Sum start) {
  const Choice& own = shop_.choices[choice];
  if (Machine& machine = machines_[own.machine]; machine.hours->calendar() && own.duration > 0 && shop_.step == 1) {
    if (const Hours::Stretch* found = machine.hours->stretch_after(start)) {
      machine.latest = {found->from, std::min(found->until, kLatest)};
      if (setup_start >= found->from && start + own.duration <= machine.latest.until)
        return {static_cast<Time>(start), static_cast<Time>(start + own.duration)};
    }
  }
  start = std::min(earliest_start(shop_, choice, ready, previous), kLatest);
  return {static_cast<Time>(start), static_cast<Time>(std::min(shop_.end(own, start), kLatest))};
}

}  // namespace shopsat
