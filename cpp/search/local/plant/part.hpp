// A window of a plan as a shop of its own, whose size does not depend on the plan's.
//
// Each job's operations in the window are one job. The arcs that leave it become its release and its deadline.
// Whatever else runs on its resources at the time is there with a fixed start, and so are each machine's neighbours on
// either side, for the setups. The objective counts the jobs that end in the window. An operation outside that
// blocking, overlap or travel ties to one inside is fixed too, as a part of its job.
//
// A part only proposes. The plan times what comes back, and keeps it if it is no worse.
#pragma once

#include <optional>

#include "plan/grafts.hpp"
#include "support/random.hpp"

namespace shopsat {

class Part {
 public:
  // The window must be in order of time. `ranks` gives each operation's place in the shop's `order`.
  Part(const Plan& plan, Window window, const std::vector<int>& ranks, Random& random);

  const Shop& shop() const { return *shop_; }
  // The plan's own times there.
  const Schedule& schedule() const { return schedule_; }
  // The window, in the order of a schedule of the part.
  Cutting cutting(const Schedule& schedule) const;

 private:
  bool is_free(int op) const { return window_.has(plan_.position(op)); }
  bool is_tied_to_next(int op) const;
  bool has_open_seats(int op) const;
  void add_piece(std::span<const int> ops);
  void add_partner(int op, Job& job);
  void add_operation(int op, bool fixed);
  void add_neighbours();
  void add_arcs();
  void add_resources();
  void add_requirements();
  void add_flow();
  void add_travel();
  bool ends_job(const Job& piece) const;
  void choose_term();
  void copy_objective();
  void add_features();

  const Plan& plan_;
  const Shop& whole_;
  Window window_;
  Random& random_;
  Time from_;   // no operation of the window starts before this,
  Time until_;  // nor ends after this
  ShopData data_;
  std::vector<int> ops_;              // of the whole shop, by those of the part
  std::vector<int> choices_;          // likewise
  std::map<int, int> numbers_;        // the part's operations, by the whole shop's
  std::map<int, int> resources_;      // likewise
  std::vector<Cutting::Seat> seats_;  // by open seat of the part: the same in the whole shop, with its first option
  Schedule schedule_;
  std::optional<Shop> shop_;
};

}  // namespace shopsat
