// The cheapest way to give each city one successor, by the Hungarian method. Each call starts from the last one's
// potentials, so a small change of the costs takes little time.
#pragma once

#include "model/tour_costs.hpp"

namespace shopsat {

class Matching {
 public:
  // The cost of an arc that is not allowed.
  static constexpr Sum kForbidden = Sum{1} << 50;

  explicit Matching(int size);

  // Returns the least total. No arc then costs less than the potentials of its two ends.
  Sum solve(const TourCosts& costs);

  std::vector<int> successor;
  std::vector<Sum> out;  // potentials, by city
  std::vector<Sum> in;

 private:
  void augment(const TourCosts& costs, int first);

  std::vector<int> predecessor_;
  std::vector<Sum> distance_;  // these three are by the city that is entered
  std::vector<int> reached_from_;
  std::vector<int> order_;
};

}  // namespace shopsat
