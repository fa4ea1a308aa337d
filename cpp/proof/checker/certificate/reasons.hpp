// Why an axiom holds. Each reason is a test that the windows leave no schedule, once its literals are all false.
#pragma once

#include <functional>
#include <set>

#include "proof/checker/certificate/resources.hpp"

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

// capacity.cpp
// The operations that the facts name in a false `done`, if each of them ends after all the others start; or else none.
std::set<int> all_meet(const Windows& windows);
Test overload(Resource resource);
Test crowd(Resource resource);
Test clique(Resource resource);
Test load(const Machines& machines, const std::map<int, Number>& weights);
Test fleet(const Machines& machines, const std::map<int, Number>& weights);

// people.cpp
Test staff(int op);
Test short_of(const Machines& machines, int pool);

// batches.cpp
Test batch(int machine);
Test batches(int machine);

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
// What the facts say of two ways, if both are taken.
class Orders {
 public:
  explicit Orders(const Windows& windows);
  bool earlier(int a, int b) const { return earlier_.contains({a, b}); }
  bool no_later(int a, int b) const { return earlier(a, b) || no_later_.contains({a, b}); }

 private:
  std::set<std::pair<int, int>> earlier_;
  std::set<std::pair<int, int>> no_later_;
};

bool sequence(const Windows& windows);
Test between(int machine);
Test twins(const Machines& machines, int earlier, int later);

}  // namespace shopsat::checker
