// The scale of a sequence: simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), on one window at a time.
//
// A window is cooled from some heat to none, behind a fence, and is kept only if it ends better. So the gains of one
// week are not lost to the bad luck of another. The size of the window and the heat are steered by their gains, and the
// cooling gets slower as the search gets older.
#pragma once

#include <optional>

#include "plan/grafts.hpp"
#include "search/local/plant/mover.hpp"
#include "search/local/plant/scale.hpp"
#include "search/local/plant/steering.hpp"
#include "search/local/plant/windows.hpp"

namespace shopsat {

class Annealing final : public Scale {
 public:
  enum Kind { kSmallMoves, kReinsertions };

  Annealing(Plan& plan, Kind kind, uint64_t seed, const Stop& stop);

  bool step(int64_t budget) override;
  int64_t work() const override { return mover_->work(); }

 private:
  struct Way {
    int windows;  // among windows_
    double heat;
  };

  struct Round {
    int way;
    Window window;
    int64_t first_work;
    int64_t length;
    Rank first_rank;
    Rank best_rank;
    Cutting best;
  };

  int64_t clock() const { return work() + plan_.work(); }
  void begin_round();
  void anneal(double left);
  void end_round();

  Plan& plan_;
  const Stop& stop_;
  Random random_;
  std::unique_ptr<Mover> mover_;
  std::vector<Windows> windows_;
  std::vector<Way> ways_;
  Steering steering_;
  std::optional<Round> round_;
  double delay_cost_;  // of a mean duration
  double fine_;
  double trade_ = 0;
  int64_t age_ = 0;
};

}  // namespace shopsat
