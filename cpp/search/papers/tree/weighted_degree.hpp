// The variable choices of Grimes et al.: a disjunct's weight counts the dead ends that it caused.
#pragma once

#include "formulation/open_disjuncts.hpp"
#include "search/papers/tree/options.hpp"

namespace shopsat {

class WeightedDegree {
 public:
  WeightedDegree(Formulation& formulation, const TreeOptions& options);

  // After a conflict. A job's own precedences and the nogoods carry no weight.
  void blame();
  const Disjunct* choose(Random& random);
  // How unequal the weights are, from 0 to 1.
  double gini() const;

 private:
  void increase(View boolean);
  template <class Score>
  const Disjunct* least(Score score, Random& random);

  const Formulation& formulation_;
  const Kernel& kernel_;
  VariableChoice choice_;
  float offset_;
  int top_choices_;
  OpenDisjuncts open_;
  std::vector<int> disjunct_of_;  // by variable
  std::vector<double> weights_;   // by variable: a Boolean's own, or for a start time the sum of its disjuncts'
  std::vector<float> scores_;
  std::vector<int> places_;
};

}  // namespace shopsat
