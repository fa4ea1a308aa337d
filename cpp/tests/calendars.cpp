// Tests the calendar against a table with an entry for each tick, and the explanations of tasks that keep to one.
#include <algorithm>
#include <array>
#include <memory>
#include <ranges>

#include "model/joint_calendars.hpp"
#include "propagators/progress.hpp"
#include "propagators/working_gap.hpp"
#include "tests/harness.hpp"
#include "tests/models.hpp"

namespace shopsat {
namespace {

constexpr Time kLast = 400;

std::vector<Break> random_breaks(Random& random, Time latest) {
  std::vector<Break> breaks;
  for (int rule = random.between(1, 4); rule > 0; --rule) {
    const Time start = random.below(latest);
    const bool recurs = rule <= 2 && random.below(4) > 0;
    breaks.push_back({start, start + random.between(1, recurs ? 2 : 4), recurs ? random.between(5, 9) : 0});
  }
  return breaks;
}

bool works(const std::vector<Break>& breaks, Time time) {
  return std::ranges::none_of(breaks, [&](const Break& rule) {
    return time >= rule.start &&
           (rule.every ? (time - rule.start) % rule.every : time - rule.start) < rule.end - rule.start;
  });
}

Time worked(const std::vector<Break>& breaks, Time time) {
  Time total = 0;
  for (Time tick = 0; tick < time; ++tick) total += works(breaks, tick);
  return total;
}

void calendars() {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const std::vector<Break> breaks = random_breaks(random, 60);
    const Calendar calendar(breaks);
    const Time length = random.between(1, 9);
    const auto fits = [&](Time start) {
      return std::ranges::all_of(std::views::iota(start, start + length),
                                 [&](Time tick) { return works(breaks, tick); });
    };
    for (Time time = 0; time < kLast / 3; ++time) {
      require(calendar.worked(time) == worked(breaks, time), "the working time is wrong");
      require(!works(breaks, time) || calendar.clock(calendar.worked(time)) == time, "the clock is wrong");
      Time later = time;
      Time earlier = time;
      while (later < kLast && !fits(later)) ++later;
      while (!fits(earlier - length)) --earlier;
      require(calendar.fit_from(time, length) == (later < kLast ? later : Calendar::kNever), "the next fit is wrong");
      require(calendar.fit_until(time, length) == earlier, "the last fit is wrong");
    }
  }
}

struct Placed {
  Term start;
  Term end;
  std::vector<Alternative> tasks;
  Times never;  // for each task, of its start and of its mirror
};

// Two operations in turn, with a maximum lag. One has a choice of two machines, and the other only the first.
Rule breaks(Kernel& kernel, Random& random) {
  constexpr Time kHorizon = 16;
  const std::vector<std::vector<Break>> rules{random_breaks(random, 8), random_breaks(random, 8)};
  const auto owned = std::make_shared<std::array<Calendar, 2>>(std::array{Calendar(rules[0]), Calendar(rules[1])});
  std::vector<Placed> ops(2);
  for (Placed& op : ops) {
    const bool pauses = random.below(2) == 0;
    const Time least = random.between(1, 3);
    op.start = {kernel.add_integer(0, kHorizon - least)};
    op.end = pauses ? Term{kernel.add_integer(least, kHorizon)} : op.start + least;
    for (int machine = 0; machine < (&op == &ops[0] ? 2 : 1); ++machine) {
      const Time last = worked(rules[machine], kHorizon);
      op.tasks.push_back({kTrue, kernel.add_integer(0, last + 1), kernel.add_integer(-last, 1),
                          least + pauses * machine, &(*owned)[machine], pauses});
      op.never.insert(op.never.end(), {last + 1, 1});
    }
  }
  const Literal first = ops[0].tasks[0].present = kernel.add_boolean();
  ops[0].tasks[1].present = ~first;
  for (const Placed& op : ops) kernel.alternatives.add(op.start, op.end, op.tasks);
  const Time lag = random.between(1, 6);
  kernel.precedences.add(ops[0].end, 0, ops[1].start, kTrue);
  kernel.precedences.add(ops[1].start, -lag, ops[0].end, kTrue);
  kernel.seal();
  const auto holds = [=, keep = owned](Values& values) {
    for (const Placed& op : ops) {
      for (int machine = 0; machine < count(op.tasks); ++machine) {
        const Alternative& task = op.tasks[machine];
        const bool present = satisfies(values, task.present);
        const Time start = value(values, op.start);
        Time end = start;
        for (Time left = task.duration; left > 0;) left -= works(rules[machine], end++);
        if (present &&
            (end > kHorizon || !works(rules[machine], start) || (!task.pauses && end > start + task.duration)))
          return false;
        if (present) assign(values, op.end.view, end - op.end.offset);
        assign(values, task.start, present ? worked(rules[machine], start) : op.never[2 * machine]);
        assign(values, task.mirror, present ? -worked(rules[machine], end) : op.never[2 * machine + 1]);
      }
    }
    const Time wait = value(values, ops[1].start) - value(values, ops[0].end);
    return wait >= 0 && wait <= lag;
  };
  return {holds, {ops[0].start.view, ops[1].start.view, first.view}};
}

// An operation on a machine with breaks, whose crew may have two people with absences. It sends a share ahead.
Rule progress(Kernel& kernel, Random& random) {
  constexpr Time kHorizon = 30;
  struct Owned {
    std::vector<Calendar> calendars;
    JointCalendars joint;
  };
  const auto owned = std::make_shared<Owned>();
  std::vector<std::vector<Break>> rules;
  while (count(rules) < 3) owned->calendars.emplace_back(rules.emplace_back(random_breaks(random, 14)));
  const bool pauses = random.below(3) > 0;
  const Time duration = random.between(1, 4);
  const Time share = random.between(1, duration);
  const Term start{kernel.add_integer(0, kHorizon - duration)};
  const Term end = pauses ? Term{kernel.add_integer(duration, kHorizon)} : start + duration;
  const Term sent = pauses ? Term{kernel.add_integer(0, kHorizon)} : start + share;
  const std::vector<Progress::Helper> helpers{{kernel.add_boolean(), &owned->calendars[1]},
                                              {kernel.add_boolean(), &owned->calendars[2]}};
  Progress::Way way{kTrue, &owned->calendars[0], duration, pauses};
  if (pauses) {
    way.milestones.push_back({sent + -1, share - 1});
    kernel.precedences.add(start, duration, end, kTrue);
  }
  kernel.add_propagator<Progress>(start, end, std::vector{way}, helpers,
                                  std::bind_front(&JointCalendars::of, &owned->joint));
  kernel.seal();
  const auto holds = [=, keep = owned](Values& values) {
    std::vector<Break> all = rules[0];
    for (int helper = 0; helper < 2; ++helper) {
      if (satisfies(values, helpers[helper].holds)) std::ranges::copy(rules[helper + 1], std::back_inserter(all));
    }
    const Time begun = value(values, start);
    const auto time_of = [&](Time work) {
      Time time = begun;
      while (work > 0 && time <= kHorizon) work -= works(all, time++);
      return time;
    };
    if (!works(all, begun) || time_of(duration) > (pauses ? kHorizon : begun + duration)) return false;
    assign(values, end.view, time_of(duration) - end.offset);
    assign(values, sent.view, time_of(share) - sent.offset);
    return true;
  };
  return {holds, {start.view, helpers[0].holds.view, helpers[1].holds.view}};
}

Rule working_gap(Kernel& kernel, Random& random) {
  const std::vector<Break> rules = random_breaks(random, 10);
  const auto calendar = std::make_shared<Calendar>(rules);
  const Term from{kernel.add_integer(0, 20)};
  const Term to{kernel.add_integer(0, 20)};
  const Time gap = random.between(1, 4);
  const Literal when = kernel.add_boolean();
  kernel.add_propagator<WorkingGap>(from, gap, to, when, *calendar);
  kernel.seal();
  return [=, keep = calendar](Values& values) {
    return !satisfies(values, when) || worked(rules, value(values, from)) + gap <= worked(rules, value(values, to));
  };
}

}  // namespace

std::vector<Test> calendar_tests() { return {{"calendars", calendars}}; }

std::vector<Family> calendar_families() {
  return {{"tasks in working time", breaks, Reason::kCalendar, false, true},
          {"work in a crew's hours", progress, Reason::kStored},
          {"a gap in working time", working_gap, Reason::kStored}};
}

}  // namespace shopsat
