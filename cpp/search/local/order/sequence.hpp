// An order of some or all of the jobs, and what it costs. Each shape of shop derives its own, and stores what it needs
// to price a move without scheduling the whole order again.
#pragma once

#include <limits>

#include "model/shop.hpp"
#include "support/random.hpp"

namespace shopsat::order {

inline constexpr Sum kAnyCost = std::numeric_limits<Sum>::max();

// The jobs at the places from `first` up to, but not including, `end`.
struct Block {
  int first;
  int end;

  int size() const { return end - first; }
};

// The one move: two blocks that follow each other trade places. To move a block is to trade it with all that it passes.
struct Trade {
  int first = 0;
  int middle = 0;
  int end = 0;
  Sum cost;  // of the order afterwards

  // The trade after which the block begins at `place`.
  static Trade moving(Block block, int place, Sum cost) {
    if (place < block.first) return {place, block.first, block.end, cost};
    return {block.first, block.end, place + block.size(), cost};
  }
  bool moves() const { return first < middle && middle < end; }
};

// All that is needed to come back to a state of the search.
struct Order {
  std::vector<int> jobs;
  Times starts = {};  // by job, or empty; only a shape that the order does not wholly decide reads them
  Sum cost = kAnyCost;
};

// How the search does best on a shape of shop of a given size.
struct Tactics {
  int reach;                   // the most places by which a block moves; it bounds the time of one step
  int building_reach;          // likewise while the first order is built, which bounds the time for that
  int longest_block;           // setups make runs of jobs that are only worth moving together
  int most_removed;            // jobs that a shake takes out and puts back; with 0 it makes a double bridge instead
  bool improves_rest = false;  // whether the other jobs are improved while those are out
  int stir = 1;                // the jobs within this many places of a change are looked at again
  double tolerance = 0.03;     // the share of the worse orders that the search goes on from
  int patience;                // shakes without a gain, for each job, after which a new round begins
};

class Sequence {
 public:
  virtual ~Sequence() = default;

  const std::vector<int>& jobs() const { return jobs_; }
  int size() const { return count(jobs_); }
  const Tactics& tactics() const { return tactics_; }
  // So far, in a unit of about 1.7 ns. It is counted, and never read from a clock.
  int64_t effort() const { return effort_; }
  void spend(int64_t effort) { effort_ += effort; }

  // Neither of these two looks at the cost.
  virtual Order save() { return {jobs_}; }
  virtual void load(const Order& order) { assign(order.jobs); }
  void insert(int place, std::span<const int> jobs);
  void erase(Block block);
  virtual void apply(const Trade& trade);

  virtual Sum cost() = 0;
  // By operation. All jobs must be in the order.
  virtual Times starts() = 0;
  // The best move of the block by at most `reach` places, if that costs less than `bound`. Else it is one that costs
  // just `bound`, or one that moves nothing and has `bound` as its cost. Staying in place counts as a move.
  virtual Trade best_move(Block block, int reach, Sum bound) = 0;
  // Likewise among the moves that part the job from a neighbour. `cost` is the order's own.
  virtual Trade best_move_at(int job, Sum cost);
  // A place at which a shake should cut the order, from 0 to its size.
  virtual int weak_link() { return random_.below(size() + 1); }
  // As in `Fees`. A shape need not do it, and then returns false.
  virtual bool level_weights() { return false; }
  virtual void restore_weights() {}

 protected:
  // A search for one move ends with what it has after about this effort.
  static constexpr int64_t kMostEffort = 1'000'000;

  Sequence(const Shop& shop, Random& random, const Tactics& tactics)
      : shop_(shop), random_(random), tactics_(tactics) {}

  void assign(const std::vector<int>& jobs);
  // The places at which the block can begin after a move.
  Block places_for(Block block, int reach) const {
    return {std::max(block.first - reach, 0), std::min(block.first + reach, size() - block.size()) + 1};
  }

  const Shop& shop_;
  Random& random_;
  // So many jobs at the front and at the back are as they were. A shape raises these when it has caught up.
  int same_front_ = 0;
  int same_back_ = 0;

 private:
  void changed(int first, int end);

  Tactics tactics_;
  std::vector<int> jobs_;
  int64_t effort_ = 0;
};

}  // namespace shopsat::order
