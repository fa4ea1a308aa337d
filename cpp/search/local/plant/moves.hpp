// Random moves within a window of a plan: an operation, a job or a run of one family goes to another place or another
// machine. An operation drags along whatever its arcs would otherwise leave on the wrong side of it.
// Under a term that is not regular, an operation may also wait longer or less, or go back to where it was planned.
#pragma once

#include "search/local/plant/mover.hpp"
#include "support/random.hpp"

namespace shopsat {

class Moves final : public Mover {
 public:
  Moves(Plan& plan, Random& random);

  bool make(Window window) override;
  int64_t work() const override { return made_ * kNanosPerMove / kNanosPerWork; }

 private:
  static constexpr int kNanosPerMove = 150;

  bool pass_neighbours(int op);
  bool change_machine(int op);
  bool trade_machines(int op);
  bool shift_job(int op);
  bool trade_jobs(int op);
  bool move_run(int op);
  bool change_wait(int op);
  bool restore(int op);

  int family(int op) const { return shop_.choices[plan_.choice(op)].family; }
  int machine(int op) const { return shop_.choices[plan_.choice(op)].machine; }
  bool is_free(int op) const { return op != kNone && window_.has(plan_.position(op)); }
  int other_choice(int op);
  int choice_on(int op, int machine) const;
  int position_at(int op, Sum time) const;
  bool put(int op, int position, int choice);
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
};

}  // namespace shopsat
