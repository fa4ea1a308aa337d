// Each machine's sequence with the room that it has: how far each operation could slide either way at no cost.
//
// Times are in the machine's working time, where every operation has a fixed length. Operations may be taken out and
// put in on trial, which is passed on along that machine alone. So it is an estimate, and the plan has the last word.
// The first member of a batch stands for it.
#pragma once

#include "plan/plan.hpp"

namespace shopsat {

class Lines {
 public:
  struct Stay {
    int op;
    int choice;
    Time length;
    Sum head;   // its least start, but for the others on its machine
    Sum limit;  // and its greatest
    Sum earliest = 0;
    Sum latest = 0;
  };
  using Line = std::vector<Stay>;

  explicit Lines(const Plan& plan);

  // Reads the plan anew. A job may end later by `slip` than its cost allows, and a planned start by half that.
  void measure(Time slip);
  // Each ends the trials: one undoes them, and the other lets them stand.
  void restore();
  void keep() { tried_.clear(); }

  const Line& operator[](int machine) const { return lines_[machine]; }
  void take_out(int op);
  void put_in(int place, Stay stay);

  // The least start of `choice` after the first `place` of its line, and the greatest before those from `place` on.
  Sum earliest(int choice, int place) const;
  Sum latest(int choice, int place) const;
  // The first place at which it may fit, if it starts from `time` on.
  int first_place(int choice, Sum time) const;

  Sum worked(int choice, Sum time) const;
  Sum clock(int choice, Sum work) const;
  int64_t visits() const { return visits_; }

 private:
  Sum latest_start(int op, Time slip, const std::vector<Sum>& latest) const;
  Line& for_trial(int machine);
  void settle(Line& line, int place, int fresh);

  const Plan& plan_;
  const Shop& shop_;
  std::vector<Line> lines_;  // by machine
  std::vector<Line> kept_;   // the same before the trials, for the machines `tried_`
  std::vector<int> tried_;
  int64_t visits_ = 0;
};

}  // namespace shopsat
