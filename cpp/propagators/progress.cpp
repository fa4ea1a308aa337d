#include "propagators/progress.hpp"

#include <algorithm>

namespace shopsat {
namespace {

constexpr Sum kLongAgo = -1'100'000'000;  // before any time, in either direction

const Calendar& or_unbroken(const Calendar* calendar) {
  static const Calendar unbroken({});
  return calendar ? *calendar : unbroken;
}

}  // namespace

Progress::Progress(Kernel& kernel, Term start, Term end, std::vector<Way> ways, std::vector<Helper> helpers,
                   Joint joint)
    : kernel_(kernel),
      trail_(kernel.trail),
      start_(start),
      end_(end),
      ways_(std::move(ways)),
      helpers_(std::move(helpers)),
      joined_(helpers_.size()),
      joint_(std::move(joint)) {
  std::vector<View> times;
  for (Way& way : ways_) {
    way.milestones.insert(way.milestones.end(), {{start, 0}, {end + -1, way.duration - 1}});
    for (const Milestone& milestone : way.milestones) times.push_back(milestone.tick.view);
    kernel.subscribe(way.present.view);
  }
  std::ranges::sort(times);
  times.erase(std::ranges::unique(times).begin(), times.end());
  for (View view : times) kernel.subscribe_to_both(view);
  for (const Helper& helper : helpers_) kernel.subscribe_to_both(helper.holds.view);
}

bool Progress::propagate() {
  const auto way = std::ranges::find_if(ways_, [&](const Way& each) { return trail_.holds(each.present); });
  if (way == ways_.end()) return true;
  kernel_.count_work(1);
  const Calendar* calendar = way->calendar;
  bool exact = true;
  for (int helper = 0; helper < count(helpers_); ++helper) {
    if (trail_.holds(helpers_[helper].holds)) calendar = with(calendar, helper);
    exact &= trail_.fixed(helpers_[helper].holds.view);
  }
  for (bool backward : {false, true}) {
    const bool consistent = way->pauses ? space_milestones(*way, or_unbroken(calendar), exact, backward)
                                        : calendar == nullptr || fit_between_breaks(*way, *calendar, backward);
    if (!consistent) return false;
  }
  if (!exact) excuse_helpers(*way, calendar);
  return true;
}

const Calendar* Progress::with(const Calendar* others, int helper) {
  Joined& known = joined_[helper];
  if (known.all == nullptr || known.others != others) known = {others, joint_(others, helpers_[helper].calendar)};
  return known.all;
}

// It cites the tick after the last start that fits.
bool Progress::fit_between_breaks(const Way& way, const Calendar& calendar, bool backward) {
  const Term start = backward ? -end_ : start_;
  const Sum low = trail_.low(start);
  const Sum fit = backward ? -calendar.fit_until(-low, way.duration) : calendar.fit_from(low, way.duration);
  if (fit == low) return true;
  const Sum last_end = backward ? -calendar.fit_from(-low - way.duration + 1, way.duration)
                                : calendar.fit_until(low + way.duration - 1, way.duration);
  const Sum enough = std::clamp<Sum>(last_end - way.duration + 1, kLongAgo, low);
  return raise(way, at_least(start, static_cast<Time>(enough)), start, fit, false);
}

bool Progress::space_milestones(const Way& way, const Calendar& calendar, bool exact, bool backward) {
  const WorkingClock clock(&calendar, way.duration, true, backward);
  const auto tick = [&](const Milestone& milestone) { return backward ? -milestone.tick + -1 : milestone.tick; };
  for (const Milestone& from : way.milestones) {
    const Sum work = clock.from_start(trail_.low(tick(from)));
    for (const Milestone& to : way.milestones) {
      const Time between = backward ? from.work - to.work : to.work - from.work;
      if (between < 0 && !exact) continue;
      const Sum bound = clock.start_at(work + between);
      if (bound <= trail_.low(tick(to))) continue;
      const Sum enough = std::max<Sum>(clock.start_at(work - 1) + 1, kLongAgo);
      if (!raise(way, at_least(tick(from), static_cast<Time>(enough)), tick(to), bound, between < 0)) return false;
    }
  }
  return true;
}

// Rules out those with whom the work would end too late.
void Progress::excuse_helpers(const Way& way, const Calendar* calendar) {
  const Time low = trail_.low(start_);
  const Time high = trail_.high(end_);
  for (int helper = 0; helper < count(helpers_); ++helper) {
    if (trail_.fixed(helpers_[helper].holds.view)) continue;
    const Calendar& joint = *with(calendar, helper);
    const bool fits = way.pauses ? joint.worked(low) + way.duration <= joint.worked(high)
                                 : joint.fit_from(low, way.duration) + way.duration <= high;
    if (fits) continue;
    begin_reason(way, false);
    kernel_.stored.add(at_least(start_, low));
    kernel_.stored.add(at_most(end_, high));
    trail_.set(~helpers_[helper].holds, kernel_.stored.finish());
  }
}

bool Progress::raise(const Way& way, Literal cause, Term to, Sum bound, bool exact) {
  begin_reason(way, exact);
  kernel_.stored.add(cause);
  return trail_.set(at_least(to, static_cast<Time>(std::min<Sum>(bound, trail_.high(to) + 1))),
                    kernel_.stored.finish());
}

void Progress::begin_reason(const Way& way, bool exact) {
  kernel_.stored.begin();
  kernel_.stored.add(way.present);
  for (const Helper& helper : helpers_) {
    if (trail_.holds(helper.holds)) {
      kernel_.stored.add(helper.holds);
    } else if (exact) {
      kernel_.stored.add(~helper.holds);
    }
  }
}

}  // namespace shopsat
