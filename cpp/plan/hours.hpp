// A calendar, for those who ask it millions of times. Most operations lie between two breaks, and then it need not be
// consulted. So this remembers its stretches of working time.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

struct Run {
  Time start;
  Time end;

  // Of an operation that never fits, or never ends.
  static constexpr Run never() { return {Shop::kLatest, Shop::kLatest}; }

  bool ends() const { return end < Shop::kLatest; }
  bool operator==(const Run&) const = default;
};

class Hours {
 public:
  struct Stretch {
    Sum from;
    Sum until;
  };

  // Without a calendar it always works.
  Hours(const Shop& shop, const Calendar* calendar);

  const Calendar* calendar() const { return calendar_; }
  // The first that ends after `time`; or null, if that is too far off.
  const Stretch* stretch_after(Sum time) {
    if (time >= latest_.from && time < latest_.until) return &latest_;
    return look_up(time);
  }

  // The earliest run of `choice` from `from` on, on a step.
  Run fit(int choice, Sum from);
  // As the shop's.
  Sum time(int choice, int mark, Sum start);
  Sum start_to_reach(int choice, int mark, Sum time);

 private:
  friend class Fitter;

  const Stretch* look_up(Sum time);
  bool works_through(Sum from, Sum until);
  Sum fit_from(Sum time, Sum length);

  const Shop& shop_;
  const Calendar* calendar_;
  Stretch latest_{0, 0};                                   // that was asked about
  std::vector<Stretch> known_;                             // from time 0, as far as they were needed
  std::vector<std::pair<const Calendar*, Hours*>> joint_;  // with some other calendars
};

}  // namespace shopsat
