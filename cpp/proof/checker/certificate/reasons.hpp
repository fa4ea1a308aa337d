// Why an axiom holds. Each reason is a test that the windows leave no schedule, once its literals are all false.
#pragma once

#include <functional>
#include <set>

#include "proof/checker/certificate/lines.hpp"
#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {

// It is given windows that are not empty.
using Test = std::function<bool(const Windows&)>;

// A set of a machine's operations, and the price of entering it.
struct Cut {
  int machine;
  Number price;
  std::set<int> ops;
};

Cut read_cut(Line& words, const Statement& shop);
Test read_reason(Line& words, Machines& machines, const std::vector<Cut>& cuts);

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
Test clique(Resource resource);
Test load(const Machines& machines, const std::map<int, Number>& weights);
Test fleet(const Machines& machines, const std::map<int, Number>& weights);

// changeovers.cpp
Test changeover(const Machines& machines, int machine);

// tours.cpp
Test tour(Machines& machines, int machine, const std::vector<Cut>& cuts);

// costs.cpp
// A term that adds up a cost for each job, in a rank that has it.
struct Share {
  int rank;
  Term term;
};

Test sum(int rank);
Test last(int job);
Test queue(const Machines& machines, Share share, const Resource& resource, std::vector<Number> layers,
           bool all_visits);
Test crew(const Machines& machines, Share share, Resource resource, Number weight);

// orders.cpp
bool sequence(const Windows& windows);
Test twins(const Machines& machines, int earlier, int later);

}  // namespace shopsat::checker
