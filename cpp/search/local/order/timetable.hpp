// A large job shop whose jobs are rigid. An order is timetabled: each job in turn takes its earliest start outside the
// offsets that those before it forbid (Schuster 2006). A job may overtake only a few others. So it need not search the
// whole schedule for a hole, and the order stays close to that of the starts.
#pragma once

#include "search/local/order/fees.hpp"
#include "search/local/order/rigid_jobs.hpp"
#include "search/local/order/sequence.hpp"

namespace shopsat::order {

class Timetable final : public Sequence {
 public:
  Timetable(const Shop& shop, Random& random);

  Sum cost() override;
  Times starts() override;
  Trade best_move(Block block, int reach, Sum bound) override;

 private:
  // A job in its place. All but the first two fields are over it and the jobs before it.
  struct Entry {
    int job = kNone;
    Time start = 0;
    Time latest_start = 0;
    Time clear = 0;  // a job that starts from here on meets none of them
    Tally tally = {};
  };

  void put(int place, int job);
  void update(int end);

  Fees fees_;
  RigidJobs rigid_;
  Time longest_setup_;
  std::vector<Entry> entries_;  // by place, after one for the empty shop
};

}  // namespace shopsat::order
