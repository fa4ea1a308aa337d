// A schedule that changes cheaply: each resource's sequence, and the earliest starts that those allow.
//
// A move is any number of calls to `place`, and then one to `retime`. That visits only the operations whose neighbours
// have changed, in the order of the list, and stops where nothing does. The move ends with `keep` or `undo`.
//
// An operation takes a resource once those before it in that sequence have let go of enough for good. On a machine
// that is the end of the one before. In a pool no unit is named, so no hand-over is fixed that need not be.
// Under a term that is not regular an operation may also *wait*: it then starts no sooner than some time.
// Neighbours on a batch machine run together if they are of one kind and bear one *label*.
// Deadlines and fixed starts may be missed, and the rank says by how much. Every other rule holds, but one order of the
// jobs, which is the caller's to keep.
#pragma once

#include "plan/fitter.hpp"
#include "plan/presence.hpp"
#include "plan/score.hpp"
#include "plan/sequences.hpp"
#include "support/marks.hpp"

namespace shopsat {

// The positions of the list from `first` up to `end`.
struct Window {
  int first;
  int end;

  int size() const { return end - first; }
  bool has(int position) const { return first <= position && position < end; }
};

class Plan {
 public:
  static constexpr Features kSupported{Feature::job_shop,
                                       Feature::open_shop,
                                       Feature::permutation,
                                       Feature::any_objective,
                                       Feature::any_resource_with_calendar,
                                       Feature::any_arc,
                                       Feature::any_window,
                                       Feature::step,
                                       Feature::skills,
                                       Feature::absences,
                                       Feature::partial_absences,
                                       Feature::operation_releases,
                                       Feature::travel,
                                       Feature::overlap,
                                       Feature::blocking,
                                       Feature::batches};

  // It is empty at first. Throws Unsupported.
  explicit Plan(const Shop& shop);

  // Takes the resources and batches of `model`, and the order of its starts, which must not fall along an arc. If the
  // model is valid, no start is later than there, and no term in play is worse. The plan is empty if no times suit that
  // order: for a maximum lag, a deadlock, a batch or a crew.
  void assign(const Schedule& model);
  bool empty() const { return empty_; }

  const Shop& shop() const { return shop_; }
  const Schedule& schedule() const { return schedule_; }
  const Sequences& sequences() const { return sequences_; }
  const Score& score() const { return score_; }
  Rank rank() const { return empty_ ? Rank() : score_.rank(); }
  int at(int position) const { return sequences_.at(position); }
  int position(int op) const { return sequences_.position(op); }
  int choice(int op) const { return schedule_.choice[op]; }
  Time start(int op) const { return schedule_.start[op]; }
  Time end(int op) const { return ends_[op]; }
  Time wait(int op) const { return waits_.empty() ? 0 : waits_[op]; }
  // Of an end of an arc.
  Time time(Point point) const {
    if (point.mark >= Point::kStart) return plain_time(point);
    return static_cast<Time>(hours_[point.op]->time(choice(point.op), point.mark, start(point.op)));
  }
  // The latest end in a resource's sequence, up to and with this hold.
  Time reach(int hold) const { return hold < shop_.size() ? end(hold) : reach_[hold]; }
  // When its own earliest time and its arcs let it start.
  Sum ready(int op) const;
  // Its earliest run from then on, by the hours of its machine and of one person alone.
  Run run_with(int op, int person, Sum from) {
    return fitter_.joint(fitter_.hours(choice(op)), person).fit(choice(op), from);
  }

  Sum label(int op) const { return labels_.empty() ? 0 : labels_[op]; }
  // Whether it is in a batch with the one before it on its machine.
  bool joins(int op) const {
    if (labels_.empty()) return false;
    const int before = sequences_[op].before;
    return before != kNone && labels_[before] == labels_[op] && shop_.batch_kind(choice(op)) != kNone &&
           shop_.batch_kind(choice(before)) == shop_.batch_kind(choice(op));
  }
  // The member of its batch that follows it, or kNone.
  int next_member(int op) const {
    const int after = sequences_[op].after;
    return after != kNone && joins(after) ? after : kNone;
  }
  int first_member(int op) const;
  int last_member(int op) const;

  // Once the move's last operation is placed, every arc must lead forward in the list.
  void place(int op, int position, int choice);
  // These are parts of a move too. When it ends, nobody may have two seats in one crew.
  void seat(int op, int entry, int option);
  void relabel(int op, Sum label);
  Sum new_label() { return --last_label_; }
  // It waits as long as pays, up to `start`. Returns whether that is a change.
  bool wait_for(int op, Time start);
  // False if no times suit the new sequences or they break the fence, or as soon as the move is sure to cost more than
  // `most`. With such a limit, it also gives up a move that takes far longer than timing all up to the fence. Then it
  // must be undone.
  bool retime(const Energy& energy = {0, 0}, double most = std::numeric_limits<double>::infinity());
  void keep();
  void undo();
  // Ends a move that is not yet timed. It is kept unless the rank gets worse.
  bool keep_unless_worse();

  // From this position on, no operation moves. A move that would delay one fails, and one that could start sooner
  // waits until the fence is taken down. So a move before the fence costs no more in a large plan than in a small one.
  void put_up_fence(int position) { fence_ = position; }
  void take_down_fence();

  // So far, in the kernel's unit.
  int64_t work() const { return visits_ * kNanosPerVisit / kNanosPerWork; }

 private:
  static constexpr Time kUntimed = -1;  // the end of an operation that a new plan has not yet come to

  static constexpr int kNanosPerVisit = 3;
  static constexpr int kRetiming = 10;  // visits, for one operation
  static constexpr int kLook = 4;       // visits, for one more holder of a pool

  struct Placing {
    int op;
    int position;
    int entry;  // of the schedule's `choice`
    int option;
    Sum label;
  };

  struct Timing {
    int op;
    Run run;
  };

  // What the back arcs into an operation demand of it.
  struct Floor {
    Time start = 0;
    int raises = 0;  // in the move of this number
    int64_t move = 0;
  };

  // How often a move has come back to an operation.
  struct Returns {
    int count = 0;
    int64_t move = 0;
  };

  void label_batches(const Schedule& model);
  bool time_anew(const Times& floors);
  void find_hours(int op);
  void make(const Placing& placing);
  void touch_batches_around(int op);
  void touch_all_behind(int op);
  void relocate(const Placing& placing, bool touching);
  void touch(int op, bool may_gain) {
    stale_.add(position(op));
    last_hope_ = std::max(last_hope_, may_gain ? position(op) : kNone);
  }
  void hold_at_fence(int op);
  template <class Visit>
  void for_those_held_up(int hold, Time until, Visit visit);
  // These two serve a simple shop, and the first any back arc.
  Time plain_time(Point point) const { return point.mark == Point::kStart ? start(point.op) : end(point.op); }
  Sum plain_start_under(const OperationArc& arc, Sum time) const;
  Sum start_under(const OperationArc& arc, Sum time) const;
  Previous previous(int op) const {
    const int before = sequences_[op].before;
    return before == kNone ? Previous{} : Previous{choice(before), end(before)};
  }
  Run earliest_run(int op, Sum from, Previous previous);
  template <bool kIsSimple>
  bool time_touched(const Energy& energy, double most);
  bool retime_simply(const Energy& energy, double most);
  bool time_alone(int op);
  Sum room_from(int hold, Sum from);
  Time reach_before(int hold) const { return sequences_[hold].before == kNone ? 0 : reach_[sequences_[hold].before]; }
  // `follower` is the next on its machine, unless that is in its batch.
  void change(int op, Run run, int follower);
  void set(int op, Run run);
  void revalue(int op);
  template <bool kIsSimple>
  bool mind_back_arcs(int op);
  void assert_exact();

  // In ties.cpp.
  Run run_of(int op) const { return {start(op), end(op)}; }
  Previous previous_batch(int first) const;
  Run staffed_run(int op, Sum from, Previous previous);
  Sum past_shortages(int op, Run run);
  Run batch_run(int first, Sum from);
  bool time_tied(int op);
  void change_tied(int op, Run run);
  int releaser(int op) const;
  void loosen_swap(int op);

  const Shop& shop_;
  const bool is_simple_;  // whether it has nothing of ties.cpp, and each arc is a fixed time to a start
  Fitter fitter_;
  Sequences sequences_;
  Schedule schedule_;
  Times ends_;
  Times reach_;                // by hold beyond a machine
  std::vector<Floor> floors_;  // by operation, in a shop that has back arcs or is not simple
  std::vector<Hours*> hours_;  // by operation, in one that is not simple
  std::vector<Sum> labels_;    // by operation, in one with batches; those of a model are its starts
  Sum last_label_ = 0;
  Times waits_;  // by operation, under a term that is not regular
  Score score_;
  Rank kept_rank_{0};  // from before the move: a setup or a machine counts as soon as an operation is placed
  bool empty_ = true;
  int fence_;
  std::vector<int> fenced_;  // the operations that wait for the fence to go
  std::vector<bool> is_fenced_;

  // The move under way.
  int64_t move_ = 0;
  int most_raises_;
  std::vector<int> touched_;  // by `place`
  Marks stale_;               // positions
  int last_hope_ = kNone;     // past this position, nothing starts sooner
  std::vector<Placing> old_places_;
  std::vector<Timing> old_runs_;
  std::vector<std::pair<Time*, Time>> old_times_;  // reaches, floors and waits
  std::vector<std::pair<Time, int>> holders_;      // for room_from: ends and amounts
  std::vector<Holder> workers_;                    // for past_shortages
  std::vector<Returns> returns_;                   // by operation, in a shop that is not simple
  int last_timed_ = kNone;                         // a position
  int64_t visits_ = 0;
  [[maybe_unused]] int64_t next_assertion_ = 0;
};

// Those after `hold` that may have to wait for it, if it lets go at `until`. Once enough of them outlast it to fill the
// resource, no later one can.
template <class Visit>
void Plan::for_those_held_up(int hold, Time until, Visit visit) {
  if (sequences_[hold].resource == kNone) return;
  Sum room = shop_.resources[sequences_[hold].resource].capacity;
  while (room > 0 && (hold = sequences_[hold].after) != kNone && end(sequences_[hold].op) != kUntimed) {
    ++visits_;
    visit(sequences_[hold].op);
    if (end(sequences_[hold].op) > until) room -= sequences_[hold].amount;
  }
}

}  // namespace shopsat
