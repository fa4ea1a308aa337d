// A move that leaves the rest of the plan where it is: an ejection chain of jobs (Glover 1996).
//
// The rest of one job is taken out and put in at another time. Each operation takes the first place that has room for
// it. Where that is too far off, it ejects the rest of a job that can afford it, and that job is put in next. Any
// other move pushes all that follows it on a busy machine, and so changes hundreds of planned starts.
#pragma once

#include "search/local/plant/crew_changes.hpp"
#include "search/local/plant/lines.hpp"
#include "search/local/plant/mover.hpp"
#include "support/random.hpp"

namespace shopsat {

class Reinsertion final : public Mover {
 public:
  // It follows a job's operations in their order, and from the last one to its assemblies.
  static bool suits(const Shop& shop) {
    return !shop.has(Feature::permutation) && !(shop.has(Feature::open_shop) && shop.has(Feature::assembly));
  }

  // Whether a place that it finds on a machine is likely to have room. It looks at nobody's hours.
  static bool sees_all(const Shop& shop) { return !shop.has(Feature::absences); }

  Reinsertion(Plan& plan, Random& random);

  bool make(Window window) override;
  void keep() override;
  void forget() override { keeps_left_ = 0; }
  bool stays_in_window() const override { return false; }
  int64_t work() const override;

 private:
  // A place in a machine's line, in its working time.
  struct Place {
    double key = std::numeric_limits<double>::infinity();  // the least is the best
    int choice = kNone;
    int place = 0;
    Sum start = 0;
    int ejected = 0;  // how many from that place on
  };

  struct Insertion {
    int op;
    int choice;
    Time start;
    int before;  // on its machine
    int after;
  };

  void measure();
  double cost_of(int op, int choice, Run run) const;
  int draw_operation();
  bool put_all_back(Sum from);
  Sum draw_time(int op);
  bool can_leave(int op) const;
  void take_out(int op);
  bool put_back(int first, Sum from, bool may_eject);
  Sum ready(int op) const;
  Place place_at(int choice, int place, Sum from, int ejected) const;
  void consider_free(Place& best, int choice, Sum ready);
  void consider_ejecting(Place& best, int choice, Sum ready);
  double harm_of_ejecting(int op) const;
  void enter(int op, const Place& place);
  bool apply(const Insertion& insertion);

  Plan& plan_;
  const Shop& shop_;
  Random& random_;
  Lines lines_;
  CrewChanges crews_;
  double tick_cost_;            // of a usual job
  int keeps_left_ = 0;          // until it measures anew
  std::vector<double> costs_;   // by operation, in the plan
  std::vector<double> summed_;  // the same up to each, as odds
  int64_t visits_ = 0;

  // Of the move under way.
  enum State : char { kInPlace, kOut, kBack };
  std::vector<State> states_;  // by operation
  std::vector<Run> runs_;      // of those that are back
  std::vector<int> leavers_;   // the first operation that each job lost
  std::vector<Insertion> insertions_;
  double patience_ = 0;  // how long an operation waits rather than eject another
  double loyalty_ = 0;   // and rather than leave its planned place
  Time vacated_ = 0;     // when the first job had ended, and so about when an ejected one will
  std::vector<int> followers_;
  std::vector<char> is_following_;  // by operation, and then by resource
};

}  // namespace shopsat
