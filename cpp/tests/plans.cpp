// Tests a plan's moves against a plan made from nothing, and merging against sums done by hand.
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

template <class Maker, ShopData (*kPlant)(Random&)>
void moves() {
  Random random(1);
  for (int round = 0; round < 20; ++round) {
    const Shop shop(kPlant(random));
    Plan plan(shop);
    Plan fresh(shop);
    plan.assign(shop.schedule(Times(shop.size())));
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
      fresh.assign(plan.schedule());
      require(!shop.is_regular || fresh.schedule().start == plan.schedule().start, "a start is not the earliest");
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
          {"reinsertions", moves<Reinsertion, replanned_plant>},
          {"merging", merging},
          {"fences", fences}};
}

}  // namespace shopsat
