// Random moves within a window of a plan: an operation, a job or a run of one family goes to another place or another
// machine. An operation drags along whatever its arcs would otherwise leave on the wrong side of it.
// Under a term that is not regular, an operation may also wait longer or less, or go back to where it was planned.
// It may get another crew. It may join a batch or leave one, and any move may take its whole batch along.
#pragma once

#include "search/local/plant/crew_changes.hpp"
#include "search/local/plant/mover.hpp"
#include "support/random.hpp"

namespace shopsat {

class Moves final : public Mover {
 public:
  Moves(Plan& plan, Random& random);

  bool make(Window window) override;
  int64_t work() const override { return (made_ * kNanosPerMove + crews_.visits() * kNanosPerVisit) / kNanosPerWork; }

 private:
  static constexpr int kNanosPerMove = 150;
  static constexpr int kNanosPerVisit = 2;

  bool pass_neighbours(int op);
  bool change_machine(int op);
  bool trade_machines(int op);
  bool shift_job(int op);
  bool trade_jobs(int op);
  bool move_run(int op);
  bool change_wait(int op);
  bool restore(int op);
  bool change_crew(int op);

  // In batch_moves.cpp.
  bool join_batch(int op);
  bool leave_batch(int op);
  int draw_kin(int op);
  Sum load_of(int member) const;
  bool has_room(int member, int op) const;
  bool enter_batch(int op, int member);
  bool put_batch(int op, int position, int choice);
  void settle_among_batches(int op, bool later);
  bool bring_job_along(int op, Sum start);

  int family(int op) const { return shop_.choices[plan_.choice(op)].family; }
  int machine(int op) const { return shop_.choices[plan_.choice(op)].machine; }
  bool is_free(int op) const { return op != kNone && window_.has(plan_.position(op)); }
  int other_choice(int op);
  int choice_on(int op, int machine) const;
  int position_at(int op, Sum time) const;
  bool put(int op, int position, int choice);
  bool put_one(int op, int position, int choice);
  bool drag_along(int op, bool later);
  Sum likely_start(int op) const;
  bool shift(int first, int end, Sum by);

  const Shop& shop_;
  Plan& plan_;
  const Sequences& sequences_;
  Random& random_;
  double mean_duration_;
  std::vector<bool (Moves::*)(int)> kinds_;  // each as often as its odds
  Window window_{0, 0};
  int64_t made_ = 0;
  int placings_left_ = 0;
  std::optional<double> patience_;  // in this move: how long past the time of its new place an operation may wait
  std::vector<int> run_;
  CrewChanges crews_;
  std::vector<int> placed_;     // in this move, if they have open seats
  Lists<int> kin_;              // by kind of batch: its choices
  bool moves_batches_ = false;  // these two say what this move does: whether an operation takes its batch along,
  bool fills_batches_ = false;  // and whether it joins one that it comes to stand beside
};

}  // namespace shopsat
