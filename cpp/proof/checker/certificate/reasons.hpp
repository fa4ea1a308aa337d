// Why an axiom holds. Each reason is a test that the windows leave no schedule, once its literals are all false.
#pragma once

#include <functional>

#include "proof/checker/certificate/lines.hpp"
#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {

// It is given windows that are not empty.
using Test = std::function<bool(const Windows&)>;

Test read_reason(Line& words, Machines& machines);

// Operations that hold at most `capacity` together.
struct Resource {
  struct Member {
    int op;
    Number amount = 1;
    int way = kAbsent;  // on a machine, it counts only if it takes this way
  };

  Number capacity = 1;
  std::vector<Member> members;
};

// capacity.cpp
Test overload(Resource resource);
Test crowd(Resource resource);
Test load(const Machines& machines, const std::map<int, Number>& weights);
Test fleet(const Machines& machines, const std::map<int, Number>& weights);

// costs.cpp
bool sum(const Windows& windows);
Test queue(const Machines& machines, const Resource& resource, std::vector<Number> layers, bool all_visits);
Test crew(const Machines& machines, Resource resource, Number weight);

// orders.cpp
bool sequence(const Windows& windows);
Test twins(const Machines& machines, int earlier, int later);

}  // namespace shopsat::checker
