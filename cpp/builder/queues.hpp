// The operations that wait at each machine, by their keys.
//
// A machine's queue is split into *lanes*, whose operations have one family, or kind of batch, and the same needs. So
// one look at a lane says what all of it would pay for a setup, or whether all of it is held up. Identical machines
// share their lanes.
#pragma once

#include "model/shop.hpp"
#include "support/keyed_heaps.hpp"

namespace shopsat {

class Queues {
 public:
  // What is the same within each of a machine's lanes. Where that would make too many, it is less.
  struct Likeness {
    bool family = true;
    bool needs = true;
  };

  explicit Queues(const Shop& shop);

  // Without `shared`, identical machines have lanes of their own.
  void clear(bool shared);
  // These two do nothing for a choice whose machine uses the lanes of another.
  void add(int choice, double key) {
    if (owner(machine_of(choice)) != machine_of(choice)) return;
    heaps_.add(lanes_[choice], {key, choice});
    ++machines_[machine_of(choice)].waiting;
  }
  void remove(int choice) {
    if (owner(machine_of(choice)) != machine_of(choice)) return;
    heaps_.remove(lanes_[choice], choice);
    --machines_[machine_of(choice)].waiting;
  }

  bool empty(int machine) const { return machines_[owner(machine)].waiting == 0; }
  auto lanes_of(int machine) const {
    return std::views::iota(machines_[owner(machine)].first_lane, machines_[owner(machine)].end_lane);
  }
  Likeness likeness(int machine) const { return machines_[machine].likeness; }
  std::span<const KeyedHeaps::Entry> operator[](int lane) const { return heaps_[lane]; }
  // The entry with the least key. There must be one.
  KeyedHeaps::Entry front(int machine) const;
  // The machine's own choice for an entry of its lanes.
  int choice_at(int machine, const KeyedHeaps::Entry& entry) const {
    return owner(machine) == machine ? entry.item : twin_choices_[entry.item][machines_[machine].column];
  }

 private:
  struct Machine {
    int first_twin;
    int column = 0;  // in the table of its twins
    int first_lane = 0;
    int end_lane = 0;
    Likeness likeness = {};
    int waiting = 0;
  };

  int machine_of(int choice) const { return shop_.choices[choice].machine; }
  int owner(int machine) const { return shared_ ? machines_[machine].first_twin : machine; }
  int number_lanes();

  const Shop& shop_;
  std::vector<Machine> machines_;
  std::vector<int> lanes_;   // by choice
  Lists<int> twin_choices_;  // by the choice of the first twin
  KeyedHeaps heaps_;
  bool shared_ = true;
};

}  // namespace shopsat
