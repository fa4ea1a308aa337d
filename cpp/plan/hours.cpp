#include "plan/hours.hpp"

namespace shopsat {
namespace {
constexpr int kMostStretches = 4096;  // eleven years of daily shifts
}

Hours::Hours(const Shop& shop, const Calendar* calendar) : shop_(shop), calendar_(calendar) {
  if (calendar == nullptr) known_.push_back(latest_ = {-Calendar::kNever, Calendar::kNever});
}

const Hours::Stretch* Hours::look_up(Sum time) {
  while (calendar_ && (known_.empty() || (known_.back().until <= time && count(known_) < kMostStretches))) {
    const Sum from = calendar_->clock(calendar_->worked(known_.empty() ? 0 : known_.back().until));
    known_.push_back({from, from < Calendar::kNever ? calendar_->next_break(from) : from});
  }
  const auto found = std::ranges::upper_bound(known_, time, {}, &Stretch::until);
  return found == known_.end() ? nullptr : &(latest_ = *found);
}

bool Hours::works_through(Sum from, Sum until) {
  const Stretch* stretch = stretch_after(from);
  return stretch && stretch->from <= from && until <= stretch->until;
}

// It seldom has to go further than the next stretch.
Sum Hours::fit_from(Sum time, Sum length) {
  for (int tries = 0; tries < 2 && time < Shop::kLatest; ++tries) {
    const Stretch* stretch = stretch_after(time);
    if (stretch == nullptr) break;
    time = std::max(time, stretch->from);
    if (time + length <= stretch->until) return time;
    time = stretch->until;
  }
  return time < Shop::kLatest ? calendar_->fit_from(time, length) : time;
}

Run Hours::fit(int choice, Sum from) {
  const Choice& own = shop_.choices[choice];
  const Sum length = own.pauses ? 1 : own.duration;
  Sum start = fit_from(from, length);
  while (shop_.step > 1 && start % shop_.step != 0 && start <= shop_.horizon)
    start = fit_from(start - start % shop_.step + shop_.step, length);
  const Sum end = start < Shop::kLatest ? time(choice, Point::kEnd, start) : start;
  return end < Shop::kLatest ? Run{static_cast<Time>(start), static_cast<Time>(end)} : Run::never();
}

Sum Hours::time(int choice, int mark, Sum start) {
  const Sum unbroken = start + shop_.work_until(choice, mark);
  if (!shop_.choices[choice].pauses || works_through(start, unbroken + (mark == Point::kLastShare))) return unbroken;
  return shop_.time(choice, calendar_, mark, start);
}

Sum Hours::start_to_reach(int choice, int mark, Sum time) {
  const Sum unbroken = time - shop_.work_until(choice, mark);
  if (unbroken == time || !shop_.choices[choice].pauses || works_through(unbroken, time)) return unbroken;
  return shop_.start_to_reach(choice, calendar_, mark, time);
}

}  // namespace shopsat
