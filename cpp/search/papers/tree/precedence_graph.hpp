// The precedence graph of Malapert et al.: all decided orders, with their transitive closure and a topological order.
//
// It sets the Boolean of any pair that a path connects, so that the search never branches on one. It gives no
// explanations. Heads and tails along its arcs are the kernel's work.
#pragma once

#include "formulation/formulation.hpp"

namespace shopsat {

class PrecedenceGraph : public Propagator {
 public:
  PrecedenceGraph(Kernel& kernel, const Formulation& formulation);

  bool propagate() override;

  bool reaches(int from, int to) const { return word(from, to / kWordBits) >> to % kWordBits & 1; }
  const std::vector<int>& topological_order() const { return order_; }

 private:
  struct Ordering {
    int first = kNone;
    int second = kNone;
  };
  struct Partner {
    int op;
    Literal before_it;
  };

  uint32_t word(int op, int index) const { return kernel_.cells[first_cell_ + op * words_ + index]; }
  bool add_arc(int from, int to);
  void reorder(int from, int to);
  bool order_partners(int op);

  Kernel& kernel_;
  int words_;
  int first_cell_;                              // a row for each operation: those that it reaches
  int seen_cell_;                               // how much of the trail has been read
  std::vector<Ordering> orderings_;             // by Boolean view
  std::vector<std::vector<Partner>> partners_;  // by operation
  std::vector<int> order_;                      // stays valid when arcs are taken away, so it is never undone
  std::vector<int> position_;
};

}  // namespace shopsat
