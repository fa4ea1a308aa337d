// What the two kinds of permutation flow shop share: the times of the jobs, and the heads of an order. The head of a
// place on a machine is when the jobs before that place have left the machine.
//
// A block is priced at all places at once. It is taken out, the heads of the other jobs are brought up to date, and it
// is run behind each of them. The places lie side by side in memory, so the processor takes eight in one instruction.
#pragma once

#include <array>

#include "search/local/order/fees.hpp"
#include "search/local/order/line_setups.hpp"
#include "search/local/order/sequence.hpp"

namespace shopsat::order {

class FlowLine : public Sequence {
 public:
  // Whether every job takes time on every machine, and visits it once.
  static bool suits(const Shop& shop);

  Sum cost() final;
  Times starts() final;
  Trade best_move(Block block, int reach, Sum bound) final;

 protected:
  struct Placement {
    int place;  // kNone if there is none within the bound
    Sum cost;
  };

  static constexpr int kBatch = 4;
  using Batch = std::array<Time, kBatch>;

  FlowLine(const Shop& shop, Random& random, const Tactics& tactics);

  // The best of these places for the jobs, which are not in the order. They came from `home`.
  virtual Placement best_place(std::span<const int> block, Block places, int home, Sum bound) = 0;

  int job_at(int place) const { return place < 0 || place >= size() ? kNone : jobs()[place]; }
  const Time* durations(int job) const { return &durations_[job * steps_]; }
  const Time* lead_ins(int job) const { return &lead_ins_[job * steps_]; }
  const Time* heads(int step) const { return &heads_[step * stride_]; }
  // By place: when the last job that `run_behind_heads` ran leaves the machine.
  const Time* exits(int step) const { return &exits_[step * stride_]; }
  // Up to and including this place.
  void update_heads(int place);
  // One job of a block at each of the places. `before` is the block's previous job, or kNone for its first.
  void run_behind_heads(int job, int before, Block places);
  // Only if `is_plain_`. It fills the heads (`kWay` is 1) or the tails (-1) of `kBatch` jobs from `place` on, in that
  // direction. `known` is the column next to them. `times` has each job's time before its first step, and then after
  // its last. The jobs' chains of additions overlap in the processor.
  template <int kWay>
  void run_batch(int place, Time* known, Batch& times);

  const int steps_;
  const int stride_;  // of a row that has an entry for each place, and room for a last vector to stick out
  Fees fees_;
  LineSetups setups_;
  bool is_plain_;              // whether there are neither setups nor lags
  Times release_;              // by job
  std::vector<Tally> before_;  // by place: the cost of the jobs before it

 private:
  Times durations_;  // these two are by job and step
  Times lead_ins_;
  Times heads_;  // these two are by step and place
  Times exits_;
  Times starts_;  // by place: of the job that is being run, on the machine that it has reached
  std::vector<int> block_;
};

template <int kWay>
[[gnu::always_inline]] inline void FlowLine::run_batch(int place, Time* known, Batch& times) {
  std::array<const Time*, kBatch> duration;
  for (int index = 0; index < kBatch; ++index) duration[index] = durations(jobs()[place + kWay * index]);
  const ptrdiff_t steps = steps_, stride = stride_;
  for (ptrdiff_t step = kWay > 0 ? 0 : steps - 1; step != (kWay > 0 ? steps : -1); step += kWay) {
    Time* cell = known + step * stride;
    Time time = *cell;
    for (int index = 0; index < kBatch; ++index)
      cell[kWay * (index + 1)] = times[index] = time = std::max(time, times[index]) + duration[index][step];
  }
}

}  // namespace shopsat::order
