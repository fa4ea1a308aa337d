// Tabu search on the N7 neighbourhood (Zhang, Li, Guan and Rao 2007): within a block of a critical path, an inner
// operation moves to either end, or the first or last moves inside. Moves are chosen by an estimate, and may not
// restore an order that was just reversed.
//
// With setups, a whole run of one family may join the nearest other run of that family in its block.
//
// A critical operation may also go to any place on another of its machines (Mastrolilli and Gambardella 2000), and may
// then not return for a while.
#pragma once

#include <algorithm>
#include <variant>

#include "search/local/tabu/sequence_graph.hpp"
#include "support/random.hpp"

namespace shopsat {

class TabuSearch {
 public:
  TabuSearch(const Shop& shop, uint64_t seed);

  void aim_at(Time target) { graph_.aim_at(target); }
  // Begins at the orders of `keys`. It stalls after `patience` moves that find nothing better.
  void start(const Schedule& keys, int64_t patience);
  // A change of machine is rated this much worse for each unit of work that it adds. Where all machines are nearly
  // full, the total work matters more than the path at hand.
  void set_toll(double toll) { toll_ = toll; }
  double toll() const { return toll_; }

  // Makes one move, and returns the work that it took.
  int64_t step();
  bool stalled() const { return moves_ >= stall_at_; }

  Time best_makespan() const { return best_makespan_; }
  const Schedule& best();

 private:
  static constexpr int kWorkPerEstimate = 3;  // for each operation, in visits to a node

  // Two operations trade places. That shifts little work, and so can level machines that are nearly full.
  struct Exchange {
    Transfer out;
    int back;  // the choice for the operation behind the new place
  };

  // A move of several neighbours at once, from its `first` on or up to its `last`.
  struct Run {
    Move move;
    int size = 1;
  };

  using Change = std::variant<std::monostate, Run, Transfer, Exchange>;

  struct Best {
    Change change;
    Sum estimate = 0;
    int ties = 0;

    bool beats(Sum other) const { return ties > 0 && estimate < other; }
  };

  void find_critical_path();
  void consider_block(std::span<const int> block);
  void consider_runs(std::span<const int> block);
  void consider(std::span<const int> stretch, bool forward, int size = 1);
  void consider_inside(std::span<const int> stretch, bool forward, int size);
  int64_t make(Run run);
  void consider_transfers(int op);
  void consider_exchange(int op, int choice, int other, Time ready, Time rest);
  Sum toll_of(Sum work) const { return static_cast<Sum>(toll_ * static_cast<double>(work)); }
  bool barred(int choice) const { return barred_until_[choice] > moves_; }
  int64_t make(const Transfer& transfer);
  void offer(Best& best, const Change& change, Sum estimate);
  int64_t make(const Change& change);
  void forbid_reversal(const Move& move);
  int64_t& tabu_until(int before, int after);

  const Shop& shop_;
  SequenceGraph graph_;
  Random random_;
  bool setups_;
  int tenure_;
  double toll_ = 0;
  std::vector<int64_t> tabu_;  // by a hash of the pair; a collision only forbids a move too many
  std::vector<int> path_;
  std::vector<int> segment_;
  std::vector<int64_t> barred_until_;  // by choice
  Best allowed_;
  Best forbidden_;
  int64_t work_ = 0;
  int64_t moves_ = 0;
  int64_t patience_ = 0;
  int64_t stall_at_ = 0;
  Schedule best_;
  Time best_makespan_ = 0;
  bool at_best_ = false;  // the graph is the best, and best_ is not yet a copy of it
};

}  // namespace shopsat
