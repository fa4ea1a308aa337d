#include "builder/queues.hpp"

#include <algorithm>
#include <limits>

#include "model/twins.hpp"

namespace shopsat {
namespace {

constexpr int kMostLanes = 40;  // of one machine

// A hash: to take two needs for one costs only the quality of a decision.
uint64_t lane_sign(const Shop& shop, const Choice& choice, Queues::Likeness likeness) {
  constexpr uint64_t kMixer = 0x9e3779b97f4a7c15;
  uint64_t sign = likeness.family && shop.resources[choice.machine].setups ? choice.family : 0;
  if (likeness.family && shop.resources[choice.machine].room > 0) sign = choice.family * kMixer + choice.duration;
  for (const Requirement& required : shop.beyond_machine(choice.op)) {
    const int resource = shop.option(required.first_option);
    if (likeness.needs && resource >= shop.first_pool())
      sign = (sign * kMixer + resource) * kMixer + (required.is_certain() ? required.amount : ~required.skill);
  }
  return sign;
}

}  // namespace

Queues::Queues(const Shop& shop)
    : shop_(shop),
      machines_(shop.machines.size()),
      lanes_(shop.choices.size()),
      heaps_(number_lanes(), count(shop.choices)) {
  for (const TwinTable& table : shop.has(Feature::choices) ? identical_machines(shop) : std::vector<TwinTable>()) {
    for (int column = 0; column < count(table[0]); ++column) {
      Machine& machine = machines_[machine_of(table[0][column])];
      machine.first_twin = machine_of(table[0][0]);
      machine.column = column;
      for (const std::vector<int>& row : table) twin_choices_.add(row[0], row[column]);
    }
  }
  twin_choices_.seal(count(shop.choices));
}

// Returns how many there are.
int Queues::number_lanes() {
  int lanes = 0;
  std::vector<uint64_t> signs;
  for (int machine = 0; machine < count(machines_); ++machine) {
    for (const Likeness likeness : {Likeness{true, true}, {false, true}, {true, false}, {false, false}}) {
      signs.clear();
      for (int choice : shop_.machines[machine]) {
        const uint64_t sign = lane_sign(shop_, shop_.choices[choice], likeness);
        const auto lane = static_cast<int>(std::ranges::find(signs, sign) - signs.begin());
        if (lane == count(signs)) signs.push_back(sign);
        if (lane == kMostLanes) break;
        lanes_[choice] = lanes + lane;
      }
      machines_[machine] = {machine, 0, lanes, lanes + count(signs), likeness};
      if (count(signs) <= kMostLanes) break;
    }
    lanes += count(signs);
  }
  return lanes;
}

void Queues::clear(bool shared) {
  shared_ = shared;
  heaps_.clear();
  for (Machine& machine : machines_) machine.waiting = 0;
}

KeyedHeaps::Entry Queues::front(int machine) const {
  KeyedHeaps::Entry front{std::numeric_limits<double>::infinity(), kNone};
  for (int lane : lanes_of(machine)) {
    if (!heaps_[lane].empty() && heaps_[lane][0].key < front.key) front = heaps_[lane][0];
  }
  return front;
}

}  // namespace shopsat
