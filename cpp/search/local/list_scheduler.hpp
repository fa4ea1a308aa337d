// Turns a list of jobs into a schedule: each entry starts that job's next operation, behind all that is placed so far.
#pragma once

#include <limits>

#include "model/fit.hpp"

namespace shopsat {

// For the shops that Annealing supports.
class ListScheduler {
 public:
  explicit ListScheduler(const Shop& shop);

  // Returns the value. A job is in the list once for each of its operations. Its entries wait until its parts are done.
  // The operations of the job `choosing` take the machines that end them first.
  Sum run(const std::vector<int>& list, int choosing = kNone);

  // The value of a list that lets a fixed start slip, or leaves an operation no room between the breaks.
  static constexpr Sum kInvalid = std::numeric_limits<Sum>::max();

  // The choices are the caller's to set.
  Schedule schedule;
  Sum overdue = 0;  // of the last run

 private:
  // An operation's first arc, or one from time 0. Whether it has one is hard to predict, so that is not a branch.
  struct WayIn {
    Time earliest;
    int from;
    Time lag;
    bool has_more;
  };

  // A pool, unit by unit. A large one is counted in coarser units, with each need rounded up.
  class Units {
   public:
    explicit Units(int capacity);
    void reset();
    Time free_from(int amount) const { return free_at_[units(amount) - 1]; }
    void take(int amount, Time start, Time end);

   private:
    int units(int amount) const {
      return size_ == capacity_ ? amount : static_cast<int>((Sum{amount} * size_ + capacity_ - 1) / capacity_);
    }

    int capacity_;
    int size_;
    Times free_at_;  // in rising order, and then a time that never comes
  };

  void choose(int op, Sum ready);
  void advance(int job);
  void advance_assembly(int job);

  const Shop& shop_;
  std::vector<int> next_;  // by job: its next operation
  std::vector<WayIn> ways_in_;
  Times ends_;  // by operation, and a last one that stays 0
  Times completions_;
  std::vector<Previous> machines_;
  std::vector<Units> pools_;
  std::vector<int> missing_;  // by job: its parts that are not done
  std::vector<int> waiting_;  // by job: its entries that wait for those
  std::vector<int> released_;
  int choosing_ = kNone;
  bool valid_ = true;
};

}  // namespace shopsat
