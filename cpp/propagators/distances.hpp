// The longest paths between all pairs of a few variables, over the arcs that Booleans have switched on.
//
// Rigid jobs have wide windows until late in a search, so their bounds say little. Their distances from each other
// say much: an arc is ruled out as soon as it would close a cycle of positive length, wherever in time the jobs lie.
#pragma once

#include "kernel/kernel.hpp"

namespace shopsat {

class Distances : public Propagator {
 public:
  // `arcs` lead from one of `nodes` to another. The kernel must have them as precedences too.
  Distances(Kernel& kernel, const std::vector<View>& nodes, const std::vector<Arc>& arcs);

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  struct Edge {
    int from;  // places in `nodes`
    int to;
    Time gap;
    Literal when;
  };

  Sum distance(int from, int to) const { return kernel_.cells[distances_ + from * size_ + to]; }
  bool insert(int index);
  bool block_returns(int from, int to);
  void cite_path(int from, int to, Sum& slack);

  Kernel& kernel_;
  int size_;
  std::vector<Edge> edges_;   // by pair of nodes, and the longest first
  std::vector<int> first_;    // by pair of nodes: its first edge
  std::vector<int> edge_of_;  // by Boolean view, or -1
  int distances_;             // cells, by pair of nodes
  int last_edges_;            // cells, by the same: the edge that made the path this long
  int cursor_;                // cell: the events before this are taken in
  std::vector<int> sources_;  // whose paths a new edge lengthens
  std::vector<int> targets_;
};

}  // namespace shopsat
