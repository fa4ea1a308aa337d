// Sets of people, each of which is a pool: an operation takes from it at least those seats that nobody else can fill.
// These are the redundant resources of Young, Feydy and Schutt (2017), one for each set of skills.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

struct Team {
  std::vector<int> people;  // their places among the instance's pools
  std::vector<Use> uses;

  // In the words of a certificate.
  std::string name() const {
    std::string words = "people";
    for (int person : people) words += ' ' + std::to_string(person);
    return words;
  }
};

// Those of some sets of skills that can run short, the busiest first.
std::vector<Team> teams(const Shop& shop);

}  // namespace shopsat
