// One direction of a person as a machine: the overload check and edge finding, over the tasks that hold them.
//
// Unlike a machine's optional tasks, these have no bounds of their own, and their orders serve all people at once. So
// a task that is undecided is never pushed. It is ruled out where it would not fit.
#pragma once

#include "kernel/kernel.hpp"
#include "propagators/usage.hpp"

namespace shopsat {

class OnePerson : public Propagator {
 public:
  // `done` is indexed [a * n + b], and says that a ends before b starts, in this direction. For two tasks that both
  // hold the person, the kernel must make it true one way once it is false the other way.
  OnePerson(Kernel& kernel, std::vector<Usage> tasks, std::vector<Literal> holds, std::vector<Literal> done,
            Ground ground = kWindows);

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  Literal done(int a, int b) const { return done_[a * count(tasks_) + b]; }
  bool fit_before(Time limit);
  bool put_last(int late, Time start, Time work);
  void cite_members(Time start, Time end);

  Kernel& kernel_;
  Trail& trail_;
  Ground ground_;
  std::vector<Usage> tasks_;
  std::vector<Literal> holds_;
  std::vector<Literal> done_;
  Times earliest_start_;  // these two: by task
  Times latest_end_;
  std::vector<int> by_earliest_start_;
  std::vector<int> live_;     // those that are not ruled out, from the latest earliest start downwards
  Times limits_;              // the latest ends of those that are sure
  std::vector<int> members_;  // of the set in hand
};

}  // namespace shopsat
