// The families for crews and for batches.
#include <algorithm>
#include <map>

#include "propagators/batch_load.hpp"
#include "propagators/knapsack.hpp"
#include "propagators/nothing_between.hpp"
#include "propagators/one_person.hpp"
#include "propagators/staffing.hpp"
#include "tests/models.hpp"

namespace shopsat {
namespace {

std::vector<Literal> add_booleans(Kernel& kernel, int number) {
  std::vector<Literal> literals;
  while (count(literals) < number) literals.push_back(kernel.add_boolean());
  return literals;
}

// It tries every way.
bool can_seat(std::span<const int> people, std::vector<Staffing::Need>& needs) {
  if (people.empty()) return true;
  for (Staffing::Need& need : needs) {
    if (need.seats == 0 || std::ranges::count(need.people, people[0]) == 0) continue;
    --need.seats;
    const bool found = can_seat(people.subspan(1), needs);
    ++need.seats;
    if (found) return true;
  }
  return false;
}

// Seven people for three needs. With the excuse, seats may stay empty.
Rule staffing(Kernel& kernel, Random& random) {
  const std::vector<Literal> holds = add_booleans(kernel, 7);
  const Literal excuse = kernel.add_boolean();
  std::vector<Staffing::Need> needs(3);
  int seats = 0;
  for (Staffing::Need& need : needs) {
    seats += need.seats = random.between(1, 2);
    for (int person = 0; person < count(holds); ++person) {
      if (random.below(2) == 0) need.people.push_back(person);
    }
  }
  kernel.add_propagator<Staffing>(holds, needs, std::vector{excuse});
  kernel.seal();
  return [=](Values& values) mutable {
    std::vector<int> crew;
    for (int person = 0; person < count(holds); ++person) {
      if (satisfies(values, holds[person])) crew.push_back(person);
    }
    return can_seat(crew, needs) && (count(crew) == seats || satisfies(values, excuse));
  };
}

// Four tasks, of which two are sure to hold the person. A Boolean for each order is true just if that order holds.
Rule one_person(Kernel& kernel, Random& random) {
  constexpr int kSize = 4;
  const std::vector<Task> tasks = random_tasks(kernel, random, kSize, 7);
  const std::vector<Literal> holds{kTrue, kTrue, kernel.add_boolean(), kernel.add_boolean()};
  std::vector<Literal> done(kSize * kSize, kFalse);
  std::vector<Literal> backward = done;
  std::vector<Usage> usages;
  std::vector<View> free{holds[2].view, holds[3].view};
  for (int a = 0; a < kSize; ++a) {
    usages.push_back({tasks[a].start, tasks[a].end(), tasks[a].duration});
    free.push_back(tasks[a].start.view);
    for (int b = 0; b < kSize; ++b) {
      if (a == b) continue;
      const Literal a_done = done[a * kSize + b] = backward[b * kSize + a] = kernel.add_boolean();
      kernel.precedences.add(tasks[a].end(), 0, tasks[b].start, a_done);
      kernel.precedences.add(tasks[b].start, 1, tasks[a].end(), ~a_done);
      if (b < a) kernel.add_clause({a_done, done[b * kSize + a], ~holds[a], ~holds[b]});
    }
  }
  kernel.add_propagator<OnePerson>(usages, holds, done);
  kernel.add_propagator<OnePerson>(mirrors(usages), holds, backward);
  kernel.share_booleans();
  kernel.seal();
  const auto rule = [=](Values& values) {
    const auto before = [&](int a, int b) { return value(values, tasks[a].end()) <= value(values, tasks[b].start); };
    for (int a = 0; a < kSize; ++a) {
      for (int b = 0; b < kSize; ++b) {
        if (a == b) continue;
        assign(values, done[a * kSize + b].view, before(a, b));
        if (satisfies(values, holds[a]) && satisfies(values, holds[b]) && !before(a, b) && !before(b, a)) return false;
      }
    }
    return true;
  };
  return {rule, free};
}

Rule knapsack(Kernel& kernel, Random& random) {
  std::vector<Knapsack::Item> items;
  for (Literal packed : add_booleans(kernel, 7)) items.push_back({packed, random.below(6)});
  const Sum room = random.between(3, 12);
  kernel.add_propagator<Knapsack>(items, room);
  kernel.seal();
  return [=](Values& values) {
    Sum load = 0;
    for (const auto& [packed, size] : items) load += satisfies(values, packed) * size;
    return load <= room;
  };
}

// Five lots of two kinds, of which one may be absent. Every interval has time for the batches that its lots must fill.
Rule batch_load(Kernel& kernel, Random& random) {
  constexpr Sum kRoom = 4;
  constexpr Time kEnd = 12;
  const Times durations{random.between(1, 3), random.between(1, 3)};
  std::vector<BatchTime::Lot> lots;
  std::vector<OptionalTask> tasks;
  for (const Task& task : random_tasks(kernel, random, 5, 4)) {
    const int kind = random.below(2);
    lots.push_back({kind, durations[kind], random.below(kRoom + 1)});
    tasks.push_back({task.start, -(task.start + durations[kind]), durations[kind]});
  }
  tasks[0].present = kernel.add_boolean();
  kernel.add_propagator<BatchLoad>(tasks, BatchTime(lots, kRoom));
  kernel.seal();
  return [=](Values& values) {
    const auto fits = [&](Time from, Time until) {
      std::map<int, Sum> sizes;
      for (int lot = 0; lot < count(lots); ++lot) {
        const Time start = value(values, tasks[lot].start);
        if (satisfies(values, tasks[lot].present) && from <= start && start + lots[lot].duration <= until)
          sizes[lots[lot].kind] += lots[lot].size;
      }
      for (auto [kind, size] : sizes) {
        do from += durations[kind];
        while ((size -= kRoom) > 0);
      }
      return from <= until;
    };
    for (const OptionalTask& task : tasks) {
      for (Time until = value(values, task.start); until <= kEnd; ++until) {
        if (!fits(value(values, task.start), until)) return false;
      }
    }
    return true;
  };
}

// Three tasks take places, and may share one. Only the successions of the first two can be false.
Rule nothing_between(Kernel& kernel, Random& random) {
  constexpr int kSize = 3;
  std::vector<View> free;
  while (count(free) < kSize) free.push_back(kernel.add_integer(0, random.between(1, 3)));
  std::vector<Literal> no_later(kSize * kSize, kFalse);
  std::vector<Literal> next((kSize + 1) * kSize, kTrue);
  for (int a = 0; a <= kSize; ++a) {
    for (int b = 0; b < kSize; ++b) {
      if (a == b) continue;
      if (b < 2) free.push_back((next[a * kSize + b] = kernel.add_boolean()).view);
      if (a == kSize) continue;
      const Literal order = no_later[a * kSize + b] = kernel.add_boolean();
      kernel.precedences.add({free[a]}, 0, {free[b]}, order);
      kernel.precedences.add({free[b]}, 1, {free[a]}, ~order);
    }
  }
  kernel.add_propagator<NothingBetween>(std::vector(kSize, kTrue), no_later, next);
  kernel.share_booleans();
  kernel.seal();
  const auto rule = [=](Values& values) {
    const auto place = [&](int task) { return task < kSize ? values[free[task]] : -1; };
    for (int a = 0; a <= kSize; ++a) {
      for (int b = 0; b < kSize; ++b) {
        if (a != b && a < kSize) assign(values, no_later[a * kSize + b].view, place(a) <= place(b));
        bool follows = place(a) < place(b);
        for (int other = 0; other < kSize; ++other) follows &= place(other) <= place(a) || place(other) >= place(b);
        if (follows && !satisfies(values, next[a * kSize + b])) return false;
      }
    }
    return true;
  };
  return {rule, free};
}

}  // namespace

std::vector<Family> crew_families() {
  return {{"a crew's seats", staffing, Reason::kStored},
          {"a person's edge finding", one_person, Reason::kStored, true, true},
          {"a batch's room", knapsack, Reason::kStored},
          {"a batch machine's load", batch_load, Reason::kStored},
          {"successions of batches", nothing_between, Reason::kStored}};
}

}  // namespace shopsat
