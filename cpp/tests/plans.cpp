// Tests a plan's moves against a plan made from nothing, and merging against sums done by hand.
#include "builder/first_schedule.hpp"
#include "plan/grafts.hpp"
#include "search/local/plant/moves.hpp"
#include "search/local/plant/reinsertion.hpp"
#include "tests/harness.hpp"

namespace shopsat {
namespace {

ShopData flow_time_data(int machines) {
  ShopData data;
  data.features = {Feature::job_shop, Feature::flow_time, Feature::releases, Feature::choices, Feature::setups};
  data.objective = Objective::of(term_among(data.features));
  data.horizon = 100'000;
  for (int machine = 0; machine < machines; ++machine) data.resources.push_back({Resource::kMachine, machine});
  return data;
}

// Twelve jobs of three operations, each with two choices, among breaks and setups.
ShopData random_plant(Random& random) {
  ShopData data = flow_time_data(4);
  data.features.add(Feature::breaks);
  data.resources[0].calendar = std::make_shared<Calendar>(std::vector<Break>{{16, 24, 24}});
  data.resources[1].setups = std::make_shared<SetupTable>(std::vector<SetupTable::Entry>{{0, 1, 3}, {1, 0, 7}}, 2, 1);
  for (int op = 0; op < 36; ++op) {
    if (op % 3 == 0) data.jobs.push_back({op, op + 3, random.below(30), data.horizon});
    if (op % 3 > 0) data.arcs.push_back({end_of(op - 1), start_of(op), random.below(3)});
    for (int machine : {random.below(2), 2 + random.below(2)})
      data.choices.push_back({op, machine, random.below(9), op % 2});
  }
  return data;
}

// Each operation is planned at some time on one of its choices, and a change costs 5.
ShopData replanned_plant(Random& random) {
  ShopData data = random_plant(random);
  for (Feature feature : {Feature::changes, Feature::sums}) data.features.add(feature);
  data.objective.ranks[0].parts.push_back({&term_among({Feature::changes}), 5});
  for (int op = 0; op < 36; ++op) {
    const Time start = 2 + 20 * (op % 3) + random.below(40);
    data.planned.push_back({start, start - 2, start + 2, 2 * op + random.below(2)});
  }
  return data;
}

// A third of the operations need two of three people, who have their own hours. Another third block their machines, and
// the rest may share a batch.
ShopData crewed_plant(Random& random) {
  using enum Feature;
  ShopData data = random_plant(random);
  for (Feature feature : {skills, absences, blocking, batches}) data.features.add(feature);
  for (int machine : {2, 3}) data.resources[machine].room = 3;
  for (int person = 0; person < 3; ++person) {
    const std::vector<Break> off{{10 * person, 10 * person + 4, 48}};
    data.resources.push_back({Resource::kPool, person, 1, std::make_shared<Calendar>(off)});
  }
  for (int op = 0; op < 36; ++op) {
    data.blocking.push_back(op % 3 == 1);
    data.sizes.push_back(random.between(1, 2));
    for (Choice& choice : std::span(data.choices).subspan(2 * op, 2)) {
      const bool shares = op % 3 == 2 && choice.machine >= 2;
      choice.duration = shares ? 6 : choice.duration + 1;
      if (shares) choice.family = 0;
      choice.pauses = op % 3 == 0;
      data.batch_kinds.push_back(shares ? choice.machine - 2 : kNone);
    }
    for (int seat = 0; seat < 2 && op % 3 == 0; ++seat) {
      const int first = count(data.choices) + count(data.further_options);
      data.further_requirements.push_back({op, 1, first, first + 3, 36 + op / 3 * 2 + seat, 0, first + seat});
      data.further_options.insert(data.further_options.end(), {4, 5, 6});
    }
  }
  return data;
}

// Two operations that hold the same are apart, or else they are a batch.
void require_apart(const Shop& shop, const Schedule& schedule) {
  const auto leaves = [&](int op) { return shop.blocks(op) ? schedule.start[op + 1] : shop.end(schedule, op); };
  for (int a = 0; a < shop.size(); ++a) {
    for (int b = 0; b < a && shop.chosen(schedule, a).duration > 0; ++b) {
      if (shop.chosen(schedule, b).duration == 0) continue;
      const int kind = shop.batch_kind(schedule.choice[a]);
      require(
          shop.chosen(schedule, a).machine != shop.chosen(schedule, b).machine || leaves(a) <= schedule.start[b] ||
              leaves(b) <= schedule.start[a] ||
              (kind != kNone && kind == shop.batch_kind(schedule.choice[b]) && schedule.start[a] == schedule.start[b]),
          "a machine has two at once");
      if (shop.end(schedule, a) <= schedule.start[b] || shop.end(schedule, b) <= schedule.start[a]) continue;
      for (const Requirement& one : shop.beyond_machine(a)) {
        for (const Requirement& other : shop.beyond_machine(b))
          require(shop.met_by(schedule, one) != shop.met_by(schedule, other), "somebody is in two crews at once");
      }
    }
  }
}

template <class Maker, ShopData (*kPlant)(Random&)>
void moves() {
  Random random(1);
  for (int round = 0; round < 20; ++round) {
    const Shop shop(kPlant(random));
    Plan plan(shop);
    Plan fresh(shop);
    plan.assign(first_schedule(shop, round, Stop()).value());
    require(!plan.empty(), "the builder's schedule has no times");
    Maker maker(plan, random);
    int kept = 0;
    for (int move = 0; move < 500; ++move) {
      const Schedule before = plan.schedule();
      if (maker.make({0, shop.size()}) && plan.retime({0, 0}, 10)) {
        plan.keep();
        maker.keep();
        kept += plan.schedule().start != before.start;
        require(shop.value(plan.schedule()) <= shop.value(before) + 10, "a move cost more than it might");
      } else {
        plan.undo();
        require(plan.schedule().start == before.start && plan.schedule().choice == before.choice, "undo left a trace");
      }
      require_apart(shop, plan.schedule());
      fresh.assign(plan.schedule());
      const bool may_linger = !shop.is_regular || shop.has(Feature::blocking);  // a swap with a batch holds itself up
      require(may_linger || fresh.schedule().start == plan.schedule().start, "a start is not the earliest");
      require(fresh.rank().value <= plan.rank().value, "the plan gains from a start that its sequences forbid");
      require(plan.rank().value == shop.value(plan.schedule()), "the value is not the schedule's");
    }
    require(kept > 10, "hardly any move changed the plan");
  }
}

// In each of two weeks, one machine has a job of 1 and a job of 5. Their flow time is 7 in that order, and else 11.
Shop two_weeks() {
  ShopData data = flow_time_data(1);
  for (int op = 0; op < 4; ++op) {
    data.jobs.push_back({op, op + 1, 100 * (op / 2), data.horizon});
    data.choices.push_back({op, 0, op % 2 == 0 ? 1 : 5});
  }
  return Shop(std::move(data));
}

void merging() {
  const Shop shop = two_weeks();
  Plan plan(shop);
  plan.assign(shop.schedule({0, 1, 105, 100}));
  require(plan.rank().value == 7 + 11, "the first plan has another value");
  merge(plan, shop.schedule({5, 0, 100, 101}));
  require(plan.rank().value == 7 + 7, "the better week of one plan was lost");
}

void fences() {
  const Shop shop = two_weeks();
  Plan plan(shop);
  plan.assign(shop.schedule({0, 1, 100, 101}));
  plan.put_up_fence(3);
  plan.place(0, 2, 0);
  require(!plan.retime(), "an operation beyond the fence was delayed");
  plan.undo();
  plan.place(0, 1, 0);
  require(plan.retime() && plan.rank().value == 11 + 7, "a move before the fence failed");
}

}  // namespace

std::vector<Test> plan_tests() {
  return {{"moves", moves<Moves, random_plant>},
          {"moves that wait", moves<Moves, replanned_plant>},
          {"moves of crews and batches", moves<Moves, crewed_plant>},
          {"reinsertions", moves<Reinsertion, replanned_plant>},
          {"merging", merging},
          {"fences", fences}};
}

}  // namespace shopsat
