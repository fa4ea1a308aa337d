// Tabu search on the N7 neighbourhood: within a block of a critical path, an inner operation moves to either end, or
// the first or last moves inside. Moves are chosen by an estimate, and may not restore an order that was just reversed.
#pragma once

#include <optional>

#include "search/local/sequence_graph.hpp"
#include "support/random.hpp"

namespace shopsat {

class TabuSearch {
 public:
  TabuSearch(const Shop& shop, uint64_t seed);

  // Begins at the orders of `keys`. It stalls after `patience` moves that find nothing better.
  void start(const Schedule& keys, int64_t patience);
  // Makes one move, and returns the work that it took.
  int64_t step();
  bool stalled() const { return moves_ >= stall_at_; }

  Time best_makespan() const { return best_makespan_; }
  const Schedule& best();

 private:
  struct Choice {
    std::optional<Move> move;
    Time estimate = 0;
    int ties = 0;
  };

  void find_critical_path();
  void consider_block(std::span<const int> block);
  void consider(std::span<const int> stretch, bool forward);
  void offer(Choice& choice, const Move& move, Time estimate);
  void forbid_reversal(const Move& move);
  int64_t& tabu_until(int before, int after);

  SequenceGraph graph_;
  Random random_;
  bool setups_;
  int tenure_;
  std::vector<int64_t> tabu_;  // by a hash of the pair; a collision only forbids a move too many
  std::vector<int> path_;
  std::vector<int> segment_;
  Choice allowed_;
  Choice forbidden_;
  int64_t work_ = 0;
  int64_t moves_ = 0;
  int64_t patience_ = 0;
  int64_t stall_at_ = 0;
  Schedule best_;
  Time best_makespan_ = 0;
  bool at_best_ = false;  // the graph is the best, and best_ is not yet a copy of it
};

}  // namespace shopsat
