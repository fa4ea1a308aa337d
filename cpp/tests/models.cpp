#include "tests/models.hpp"

#include <algorithm>

#include "propagators/at_most_one.hpp"
#include "propagators/cumulative.hpp"
#include "propagators/distances.hpp"
#include "propagators/sum.hpp"
#include "propagators/unary.hpp"

namespace shopsat {

namespace {

Term random_term(Kernel& kernel, Random& random, int width) {
  const Time low = random.between(0, 3);
  const Time offset = random.between(-2, 2);
  return {kernel.add_integer(low - offset, low - offset + random.between(width / 2, width)), offset};
}

std::vector<Task> random_tasks(Kernel& kernel, Random& random, int number, int width) {
  std::vector<Task> tasks;
  while (count(tasks) < number) tasks.push_back({random_term(kernel, random, width), random.between(1, 4)});
  return tasks;
}

Rule precedences(Kernel& kernel, Random& random) {
  struct Constraint {
    Term from;
    Time gap;
    Term to;
    Literal when;
  };
  const std::vector<Task> tasks = random_tasks(kernel, random, 3, 9);
  std::vector<Constraint> constraints;
  for (int arc = 0; arc < 5; ++arc) {
    const int from = random.below(3);
    const Constraint made{tasks[from].start, random.between(-2, 2), tasks[(from + random.between(1, 2)) % 3].start,
                          arc == 0 ? kTrue : kernel.add_boolean()};
    kernel.precedences.add(made.from, made.gap, made.to, made.when);
    constraints.push_back(made);
  }
  kernel.seal();
  return [=](Values& values) {
    return std::ranges::all_of(constraints, [&](const Constraint& arc) {
      return !satisfies(values, arc.when) || value(values, arc.from) + arc.gap <= value(values, arc.to);
    });
  };
}

template <bool kEdgeFinding>
Rule machine(Kernel& kernel, Random& random) {
  const int size = random.between(4, 5);
  const std::vector<Task> tasks = random_tasks(kernel, random, size, 2 * size + 1);
  std::vector<Literal> precedes(size * size, kFalse);
  std::vector<Time> idle(size * size);
  const int longest_setup = kEdgeFinding ? 0 : 2;
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size; ++b) {
      idle[a * size + b] = random.between(0, longest_setup);
      if (a != b) precedes[a * size + b] = a < b ? kernel.add_boolean() : ~precedes[b * size + a];
    }
  }
  const int side = kernel.disjunctions.add(tasks, precedes, kEdgeFinding ? std::vector<Time>() : idle);
  if (kEdgeFinding) {
    for (int direction : {side, side + 1})
      kernel.add_propagator<Unary>(kernel.disjunctions.side(direction), kernel.disjunctions.side(direction ^ 1));
  }
  kernel.seal();
  return [=](Values& values) {
    const auto before = [&](int a, int b) {
      return value(values, tasks[a].end()) + idle[a * size + b] <= value(values, tasks[b].start);
    };
    for (int a = 0; a < size; ++a) {
      for (int b = a + 1; b < size; ++b) {
        if (!before(a, b) && !before(b, a)) return false;
        assign(values, precedes[a * size + b].view, before(a, b));
      }
    }
    return true;
  };
}

// Four rigid jobs. Each pair has two intervals of offsets that are forbidden.
Rule distances(Kernel& kernel, Random& random) {
  std::vector<View> nodes;
  while (count(nodes) < 4) nodes.push_back(kernel.add_integer(0, 10));
  std::vector<Arc> arcs;  // by Boolean: if it is true, then if it is false
  for (int a = 0; a < 4; ++a) {
    for (int b = a + 1; b < 4; ++b) {
      Literal past_previous = kTrue;
      for (Time high = random.between(-6, -2), interval = 0; interval < 2; ++interval) {
        const Time low = high + random.between(0, 2);
        high = low + random.between(2, 3);
        const Literal past = kernel.add_boolean();
        arcs.push_back({nodes[a], nodes[b], high, past.view});
        arcs.push_back({nodes[b], nodes[a], -low, (~past).view});
        kernel.add_clause({~past, std::exchange(past_previous, past)});
      }
    }
  }
  for (const Arc& arc : arcs) kernel.precedences.add({arc.from}, arc.gap, {arc.to}, boolean_literal(arc.when));
  kernel.add_propagator<Distances>(nodes, arcs);
  kernel.seal();
  return [=](Values& values) {
    const auto holds = [&](const Arc& arc) { return values[arc.from] + arc.gap <= values[arc.to]; };
    for (int index = 0; index < count(arcs); index += 2) {
      if (!holds(arcs[index]) && !holds(arcs[index + 1])) return false;
      assign(values, arcs[index].when, holds(arcs[index]));
    }
    return true;
  };
}

Rule operators(Kernel& kernel, Random& random) {
  const std::vector<Task> tasks = random_tasks(kernel, random, 4, 5);
  const int capacity = random.between(1, 3);
  const View end = kernel.add_integer(0, 11);
  for (const Task& task : tasks) kernel.precedences.add(task.start, task.duration, {end}, kTrue);
  std::vector<Usage> usages;
  for (const Task& task : tasks) usages.push_back({task.start, task.end(), task.duration});
  kernel.add_propagator<Cumulative>(usages, capacity, end);
  kernel.add_propagator<Cumulative>(mirrors(usages), capacity, std::nullopt);
  kernel.seal();
  return [=](Values& values) {
    return std::ranges::all_of(tasks, [&](const Task& task) {
      const Time time = value(values, task.start);
      const auto runs = [&](const Task& other) {
        return value(values, other.start) <= time && time < value(values, other.end());
      };
      return std::ranges::count_if(tasks, runs) <= capacity && value(values, task.end()) <= values[end];
    });
  };
}

Rule sum(Kernel& kernel, Random& random) {
  std::vector<Term> terms;
  while (count(terms) < 4) terms.push_back(random_term(kernel, random, 6));
  BoundedSum& propagator = kernel.add_propagator<BoundedSum>(terms);
  kernel.seal();
  const Sum limit = random.between(10, 22);
  const Sum assumed = limit - random.between(1, 4);
  propagator.restrict(limit);
  const Literal guard = propagator.assume(assumed);
  return [=](Values& values) {
    Sum total = 0;
    for (Term term : terms) total += value(values, term);
    return total <= (satisfies(values, guard) ? assumed : limit);
  };
}

Rule at_most_one(Kernel& kernel, Random& random) {
  std::vector<Literal> literals;
  while (count(literals) < 5) literals.push_back(random.below(2) ? kernel.add_boolean() : ~kernel.add_boolean());
  kernel.add_propagator<AtMostOne>(literals);
  kernel.seal();
  return [=](Values& values) {
    return std::ranges::count_if(literals, [&](Literal literal) { return satisfies(values, literal); }) <= 1;
  };
}

Rule clauses(Kernel& kernel, Random& random) {
  std::vector<View> variables;
  while (count(variables) < 5) variables.push_back(kernel.add_integer(0, 4));
  std::vector<std::vector<Literal>> all(10);
  for (std::vector<Literal>& clause : all) {
    random.shuffle(variables);
    for (int size = random.between(2, 4); count(clause) < size;) {
      const Literal literal = at_least(variables[clause.size()], random.between(1, 4));
      clause.push_back(random.below(2) ? literal : ~literal);
    }
    kernel.add_clause(clause);
  }
  kernel.seal();
  return [=](Values& values) {
    return std::ranges::all_of(all, [&](const std::vector<Literal>& clause) {
      return std::ranges::any_of(clause, [&](Literal literal) { return satisfies(values, literal); });
    });
  };
}

}  // namespace

std::vector<Family> families() {
  return {
      {"precedences", precedences, Reason::kArc},
      {"disjunctions with setups", machine<false>, Reason::kBlockedArc, true},
      {"edge finding", machine<true>, Reason::kStored, true},
      {"distances", distances, Reason::kStored, true},
      {"operators", operators, Reason::kStored},
      {"sum", sum, Reason::kPropagator},
      {"at most one", at_most_one, Reason::kStored},
      {"clauses", clauses, Reason::kClause},
  };
}

}  // namespace shopsat
