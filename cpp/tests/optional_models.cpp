// The families for choices of machine and for pools.
#include <algorithm>

#include "propagators/load.hpp"
#include "propagators/overload.hpp"
#include "propagators/timetable.hpp"
#include "propagators/unary.hpp"
#include "tests/models.hpp"

namespace shopsat {
namespace {

struct Work {
  Term start;
  Term end;
  std::vector<Alternative> tasks;  // one for each machine; or for the first alone, with the operation's own bounds
  std::vector<Time> never;

  OptionalTask on(int machine) const {
    const Alternative& task = tasks[machine];
    if (task.present == kTrue) return {start, -end, task.duration};
    return {{task.start}, {task.mirror}, task.duration, task.present};
  }
};

void set_truth(Values& values, Literal literal, bool truth) { assign(values, literal.view, literal.bound - !truth); }

// The first operation has no choice.
std::vector<Work> random_work(Kernel& kernel, Random& random, int size, int machines, int width) {
  std::vector<Work> works(size);
  for (Work& work : works) {
    const bool certain = &work == &works[0];
    const Time low = random.between(0, 2);
    const Time high = low + random.between(width / 2, width);
    const Time least = random.between(1, 3);
    const Time spread = certain ? 0 : random.between(0, 2);
    work.start = {kernel.add_integer(low, high)};
    work.end = spread == 0 ? work.start + least : Term{kernel.add_integer(low + least, high + least)};
    work.never = {high + 1, 1 - low - least};
    for (int machine = 0; machine < (certain ? 1 : machines); ++machine) {
      Alternative& task = work.tasks.emplace_back(Alternative{kTrue, 0, 0, least + random.between(0, spread)});
      if (certain) continue;
      task.start = kernel.add_integer(low, work.never[0]);
      task.mirror = kernel.add_integer(-high - least, work.never[1]);
    }
  }
  for (Work& work : std::span(works).subspan(1)) {
    for (Alternative& task : work.tasks)
      task.present = machines == 2 && &task == &work.tasks[1] ? ~work.tasks[0].present : kernel.add_boolean();
    kernel.alternatives.add(work.start, work.end, work.tasks);
  }
  return works;
}

// Whether it takes one machine. Fills in its end and the bounds of its tasks.
bool complete(const Work& work, Values& values) {
  const auto present = [&](const Alternative& task) { return satisfies(values, task.present); };
  if (std::ranges::count_if(work.tasks, present) != 1) return false;
  const Time start = value(values, work.start);
  const Time end = start + std::ranges::find_if(work.tasks, present)->duration;
  assign(values, work.end.view, end - work.end.offset);
  for (const Alternative& task : work.tasks) {
    if (task.present == kTrue) continue;
    assign(values, task.start, present(task) ? start : work.never[0]);
    assign(values, task.mirror, present(task) ? -end : work.never[1]);
  }
  return true;
}

struct Order {
  OptionalTask a;
  OptionalTask b;
  Time idle;
  Literal literal;
};

std::vector<Order> add_machine(Kernel& kernel, Random& random, const std::vector<Work>& works, int machine,
                               int longest_setup) {
  std::vector<OptionalTask> tasks;
  for (const Work& work : works) {
    if (machine < count(work.tasks)) tasks.push_back(work.on(machine));
  }
  const int size = count(tasks);
  std::vector<Literal> precedes(size * size, kFalse);
  Times idle(size * size);
  std::vector<Order> orders;
  for (int place = 0; place < size * size; ++place) {
    if (place / size == place % size) continue;
    orders.push_back({tasks[place / size], tasks[place % size], idle[place] = random.between(0, longest_setup),
                      precedes[place] = kernel.add_boolean()});
  }
  kernel.optional_disjunctions.add(tasks, precedes, idle);
  return orders;
}

enum class With { setups, edge_finding, load };

template <With kWith>
Rule machines(Kernel& kernel, Random& random) {
  const int size = kWith == With::setups ? 3 : 4;
  const int number = kWith == With::setups ? 3 : 2;
  const std::vector<Work> works = random_work(kernel, random, size, number, kWith == With::load ? 3 : 5);
  std::vector<Order> orders;
  for (int machine = 0; machine < number; ++machine) {
    std::ranges::move(add_machine(kernel, random, works, machine, kWith == With::setups ? 2 : 0),
                      std::back_inserter(orders));
  }
  const OptionalDisjunctions& resources = kernel.optional_disjunctions;
  for (int side = 0; side < resources.sides() && kWith == With::edge_finding; ++side) {
    kernel.add_propagator<Unary>(resources.side(side), resources.side(side ^ 1));
  }
  std::vector<std::vector<Load::Option>> options(size);
  std::vector<View> free;
  Times latest_end;
  for (int op = 0; op < size; ++op) {
    free.push_back(works[op].start.view);
    latest_end.push_back(kernel.trail.high(works[op].end));
    for (int machine = 0; machine < count(works[op].tasks); ++machine) {
      options[op].push_back({works[op].on(machine), machine});
      if (op > 0 && works[op].tasks[machine].present.view % 2 == 0)
        free.push_back(works[op].tasks[machine].present.view);
    }
  }
  if (kWith == With::load)
    kernel.add_propagator<Load>(options, std::vector{random.between(1, 3), random.between(1, 3)});
  kernel.seal();
  const auto holds = [=](Values& values) {
    for (int op = 0; op < size; ++op) {
      if (!complete(works[op], values) || value(values, works[op].end) > latest_end[op]) return false;
    }
    return std::ranges::all_of(orders, [&](const Order& order) {
      const bool meet = satisfies(values, order.a.present) && satisfies(values, order.b.present);
      const bool a_first = value(values, order.a.start) <= value(values, order.b.start);
      set_truth(values, order.literal, !meet || a_first);
      return !meet || !a_first ||
             value(values, order.a.start) + order.a.duration + order.idle <= value(values, order.b.start);
    });
  };
  return {holds, free};
}

// The last task's length varies, and may be 0.
template <bool kOverload>
Rule pool(Kernel& kernel, Random& random) {
  const int capacity = random.between(2, 4);
  std::vector<Usage> tasks;
  while (count(tasks) < 4) {
    const Term start{kernel.add_integer(random.between(0, 1), random.between(3, kOverload ? 5 : 6))};
    const Time duration = random.between(count(tasks) < 3, kOverload ? 2 : 3);
    const Term end = count(tasks) < 3 ? start + duration : Term{kernel.add_integer(0, 7)};
    tasks.push_back({start, end, duration, random.between(1 + kOverload, capacity)});
  }
  kernel.precedences.add(tasks[3].start, tasks[3].duration, tasks[3].end, kTrue);
  if (kOverload) kernel.add_propagator<Overload>(tasks, capacity);
  kernel.add_propagator<Timetable>(tasks, capacity, std::nullopt);
  kernel.add_propagator<Timetable>(mirrors(tasks), capacity, std::nullopt);
  kernel.seal();
  return [=](Values& values) {
    return std::ranges::all_of(tasks, [&](const Usage& task) {
      const Time time = value(values, task.start);
      int held = 0;
      for (const Usage& other : tasks)
        held += other.amount * (value(values, other.start) <= time && time < value(values, other.end));
      return held <= capacity && time + task.duration <= value(values, task.end);
    });
  };
}

}  // namespace

std::vector<Family> optional_families() {
  return {
      {"optional tasks with setups", machines<With::setups>, Reason::kOptionalArc, false, true},
      {"edge finding over optional tasks", machines<With::edge_finding>, Reason::kStored, false, true},
      {"load of a set of machines", machines<With::load>, Reason::kStored, false, true},
      {"timetable of a pool", pool<false>, Reason::kStored},
      {"overload of a pool", pool<true>, Reason::kStored},
  };
}

}  // namespace shopsat
