// Sets of machines that share work, and what their load says of the makespan.
#pragma once

#include <algorithm>

#include "model/shop.hpp"

namespace shopsat {

struct MachineSet {
  std::vector<int> machines;  // in rising order
  std::vector<int> ops;       // those whose choices all lie within it, and share no batch
  std::vector<int> weights;   // by place in `machines`: a slow or crowded machine's time counts for more

  // In the words of a certificate.
  std::string load_reason() const {
    std::string words = "load";
    for (int place = 0; place < count(machines); ++place)
      words += ' ' + std::to_string(machines[place]) + ' ' + std::to_string(weights[place]);
    return words;
  }

  int place_of(int machine) const {
    return static_cast<int>(std::ranges::lower_bound(machines, machine) - machines.begin());
  }
};

// Each operation's set of choices, and each group of machines that such sets join; in a large shop, the first so many.
// Where durations differ by machine, a group comes twice: with equal weights, and with those that give the best bound.
std::vector<MachineSet> machine_sets(const Shop& shop, const Times& head, const Times& tail);

// No makespan is less.
Sum load_bound(const Shop& shop, const MachineSet& set, const Times& head, const Times& tail);

}  // namespace shopsat
