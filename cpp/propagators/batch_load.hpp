// The overload check of a batch machine: the tasks that lie within an interval fill no more batches than it has time
// for.
#pragma once

#include "bounds/batch_time.hpp"
#include "kernel/kernel.hpp"

namespace shopsat {

class BatchLoad : public Propagator {
 public:
  // The lots of `time` are the tasks.
  BatchLoad(Kernel& kernel, std::vector<OptionalTask> tasks, BatchTime time, Ground ground = kWindows);

  bool propagate() override;
  bool redundant() const override { return true; }

 private:
  bool fit_before(Time limit);

  Kernel& kernel_;
  Ground ground_;
  std::vector<OptionalTask> tasks_;
  BatchTime time_;
  Times earliest_start_;  // by task
  std::vector<int> by_earliest_start_;
  Times limits_;              // the latest ends of those that are present
  std::vector<int> members_;  // of the set in hand
};

}  // namespace shopsat
