// Tests every propagator's explanations, on random states of random models.
//
// For each deduction, and each weaker bound that it could be asked to explain: the explanation alone forces the
// deduction in a fresh kernel, and no solution of the model satisfies the explanation without it.
#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>

#include "tests/harness.hpp"
#include "tests/models.hpp"

namespace shopsat {
namespace {

constexpr int kModels = 100;
constexpr int kDives = 12;

class Trial {
 public:
  Trial(const Family& family, uint64_t seed) : family_(family), seed_(seed), random_(seed), rule_(build(kernel_)) {
    const Rule& rule = rule_;
    Values values(kernel_.trail.views());
    std::vector<View> free = rule.free;
    for (View view = 0; rule.free.empty() && view < count(values); view += 2) {
      if (!kernel_.is_boolean(view) || !family_.booleans_follow) free.push_back(view);
    }
    assign(values, kTrue.view, 1);
    enumerate(rule, values, free);
  }

  // Takes random decisions until a conflict or a solution, and checks all that follows from each.
  void dive(std::map<Reason::Kind, int>& checked) {
    kernel_.backtrack(0);
    bool consistent = kernel_.propagate();
    require(consistent || solutions_.empty(), "the root is refuted, but there is a solution");
    for (std::optional<Literal> decision; consistent && (decision = random_decision());) {
      const int first = kernel_.trail.size() + 1;
      kernel_.decide(*decision);
      consistent = kernel_.propagate();
      for (int index = first; index < kernel_.trail.size(); ++index) {
        check_event(index);
        ++checked[kernel_.trail[index].reason.kind];
      }
      if (consistent) continue;
      ++checked[kernel_.trail.failed_reason().kind];
      Literals conflict;
      kernel_.explain_conflict(conflict);
      check(conflict, kFalse, kernel_.trail.size());
    }
    if (consistent) require(std::ranges::count(solutions_, current_values()) == 1, "a leaf is not a solution");
  }

 private:
  Rule build(Kernel& kernel) const {
    Random random(seed_);
    return family_.build(kernel, random);
  }

  void enumerate(const Rule& rule, Values& values, std::span<const View> free) {
    if (free.empty()) {
      if (rule.holds(values)) solutions_.push_back(values);
      return;
    }
    for (Time value = kernel_.trail.low(free[0]); value <= kernel_.trail.high(free[0]); ++value) {
      assign(values, free[0], value);
      enumerate(rule, values, free.subspan(1));
    }
  }

  Values current_values() const {
    Values values;
    for (View view = 0; view < kernel_.trail.views(); ++view) values.push_back(kernel_.trail.low(view));
    return values;
  }

  std::optional<Literal> random_decision() {
    std::vector<View> open;
    for (View view = 0; view < kernel_.trail.views(); ++view) {
      if (!kernel_.trail.fixed(view)) open.push_back(view);
    }
    if (open.empty()) return std::nullopt;
    const View view = open[random_.below(count(open))];
    return Literal{view, random_.between(kernel_.trail.low(view) + 1, kernel_.trail.high(view))};
  }

  void check_event(int index) const {
    const Event& event = kernel_.trail[index];
    for (Time bound = event.previous_bound + 1; bound <= event.bound; ++bound) {
      Literals reason;
      kernel_.explain({event.view, bound}, event.reason, index, reason);
      check(reason, {event.view, bound}, index);
    }
  }

  void check(const Literals& reason, Literal deduced, int position) const {
    Kernel fresh;
    const Rule rule = build(fresh);  // it may own what the kernel points to
    for (Literal cited : reason) {
      require(kernel_.trail.holds(cited) && kernel_.trail.cause(cited) < position, "a reason was not yet true");
      fresh.add_clause({cited});
    }
    if (family_.by_contradiction) fresh.add_clause({~deduced});
    require(!fresh.propagate() || fresh.trail.holds(deduced), "a reason does not force its deduction");
    for (const Values& values : solutions_) {
      const auto holds = [&](Literal literal) { return satisfies(values, literal); };
      require(holds(deduced) || !std::ranges::all_of(reason, holds), "a solution contradicts a reason");
    }
  }

  const Family& family_;
  uint64_t seed_;
  Random random_;
  Kernel kernel_;
  Rule rule_;
  std::vector<Values> solutions_;
};

void test(const Family& family) {
  std::map<Reason::Kind, int> checked;
  for (int seed = 0; seed < kModels; ++seed) {
    try {
      Trial trial(family, seed);
      for (int dive = 0; dive < kDives; ++dive) trial.dive(checked);
    } catch (const std::logic_error& fault) {
      throw std::logic_error("seed " + std::to_string(seed) + ": " + fault.what());
    }
  }
  require(checked[family.kind] >= kModels, "too few deductions to mean anything");
}

}  // namespace

std::vector<Test> explanation_tests() {
  std::vector<Test> tests;
  for (const std::vector<Family>& group :
       {families(), optional_families(), calendar_families(), setup_families(), crew_families()}) {
    for (const Family& family : group)
      tests.push_back({std::string("explanations: ") + family.name, [=] { test(family); }});
  }
  return tests;
}

}  // namespace shopsat
