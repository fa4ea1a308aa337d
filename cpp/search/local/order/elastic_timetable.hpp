// A no-wait job shop that is small enough for optimal job insertion (Bürgy and Gröflin 2013). Unlike a plain timetable,
// it lets the other jobs give way, so it can reach any schedule.
//
// The offset of two jobs lies in one of the gaps between their forbidden intervals. While every pair keeps its gap, the
// starts obey difference constraints, and the longest paths between jobs say how far each pushes the others. A new job
// begins in the first gap of every other, and sweeps to the back. At each step it passes an interval of the job that it
// pushes worst, and then all intervals that the longest paths force it to pass. For the makespan, one of these
// positions is the best of all. For a sum, the sweep is a heuristic.
#pragma once

#include "search/local/order/fees.hpp"
#include "search/local/order/gap_graph.hpp"
#include "search/local/order/rigid_jobs.hpp"
#include "search/local/order/sequence.hpp"

namespace shopsat::order {

class ElasticTimetable final : public Sequence {
 public:
  // Of the shops whose jobs are rigid.
  static bool suits(const Shop& shop);

  ElasticTimetable(const Shop& shop, Random& random);

  Order save() override;
  void load(const Order& order) override;
  Sum cost() override;
  Times starts() override;
  // The block is one job. The order of the others may change too, and so the move is kept here until it is applied.
  Trade best_move(Block block, int reach, Sum bound) override;
  void apply(const Trade& trade) override;

 private:
  // Of the job that is being inserted.
  struct Position {
    Time start = 0;
    Times low;  // by other job: the ends of the gap, as offsets from that job's start
    Times high;
  };

  void leave_out(int job);
  void begin_sweep(int job);
  void pass(int other);
  Sum push_others(int job, const Position& position);

  Fees fees_;
  RigidJobs rigid_;
  GapGraph graph_;
  bool is_longest_path_;  // whether the cost is the length of one
  Times start_;           // by job

  std::vector<int> others_;  // all but the job that is being inserted; the heads and tails are without it
  Times heads_;
  Times tails_;  // the lateness that follows from a start at 0; if the cost is no path, minus the head
  Position position_;
  std::vector<const RigidJobs::Interval*> next_;  // by other job: the interval at which the gap ends
  std::vector<int> passing_;
  Times pushed_;  // by job: the starts that follow from a position

  int moved_ = kNone;  // the job of the move that is kept
  Position best_;
};

}  // namespace shopsat::order
