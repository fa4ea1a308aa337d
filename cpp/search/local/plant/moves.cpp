#include "search/local/plant/moves.hpp"

#include <bit>

#include "plan/waits.hpp"

namespace shopsat {
namespace {
constexpr int kMostPlacings = 100;  // in one move
constexpr int kLongestRun = 12;     // operations of one family that move together
constexpr int kFarthestPass = 40;   // operations that such a run passes
}  // namespace

Moves::Moves(Plan& plan, Random& random)
    : shop_(plan.shop()),
      plan_(plan),
      sequences_(plan.sequences()),
      random_(random),
      mean_duration_(shop_.mean_duration()),
      crews_(plan, random) {
  const auto add = [&](bool (Moves::*kind)(int), int odds) { kinds_.insert(kinds_.end(), odds, kind); };
  add(&Moves::pass_neighbours, 8);
  add(&Moves::shift_job, 2);
  add(&Moves::trade_jobs, 1);
  add(&Moves::change_machine, 4 * shop_.has(Feature::choices));
  add(&Moves::trade_machines, 4 * shop_.has(Feature::choices));
  add(&Moves::move_run, 2 * shop_.has(Feature::setups));
  add(&Moves::change_wait, 3 * !shop_.is_regular);
  add(&Moves::restore, 4 * shop_.has(Feature::changes));
  add(&Moves::change_crew, 4 * shop_.has(Feature::skills));
  add(&Moves::join_batch, 10 * shop_.has(Feature::batches));
  add(&Moves::leave_batch, 1 * shop_.has(Feature::batches));
  for (int choice = 0; choice < count(shop_.batch_kinds); ++choice) {
    if (shop_.batch_kind(choice) != kNone) kin_.add(shop_.batch_kind(choice), choice);
  }
  if (!shop_.batch_kinds.empty()) kin_.seal(std::ranges::max(shop_.batch_kinds) + 1);
}

bool Moves::make(Window window) {
  ++made_;
  window_ = window;
  placings_left_ = kMostPlacings;
  if (!shop_.is_regular) {
    const int kind = random_.below(4);
    patience_ = kind == 0 ? std::nullopt : std::optional(mean_duration_ * (kind == 1 ? 0 : 4 * random_.fraction() - 1));
  }
  if (shop_.has(Feature::batches)) {
    moves_batches_ = random_.below(3) > 0;
    fills_batches_ = random_.below(3) > 0;
  }
  placed_.clear();
  const int op = plan_.at(window.first + random_.below(window.size()));
  if (!(this->*kinds_[random_.below(count(kinds_))])(op)) return false;
  if (placed_.empty() || random_.below(4) == 0) return true;
  for (int each : placed_) crews_.rehire(each, likely_start(each));
  return true;
}

// By the times from before the move.
Sum Moves::likely_start(int op) const {
  const int before = sequences_[op].before;
  return std::max<Sum>({plan_.ready(op), plan_.wait(op), before == kNone ? 0 : plan_.end(before)});
}

bool Moves::change_crew(int op) {
  return random_.below(2) == 0 ? crews_.rehire(op, likely_start(op)) : crews_.replace_one(op);
}

// Mostly one or two, either way, on its machine or on another of its resources.
bool Moves::pass_neighbours(int op) {
  const auto further = sequences_.beyond_machine(op);
  const int drawn = random_.below(count(further) + 1);
  const auto side = random_.below(2) == 0 ? &Sequences::Hold::before : &Sequences::Hold::after;
  int passed = op;
  const auto step = [&](int hold) {
    if (!shop_.has(Feature::batches) || drawn > 0) return sequences_[hold].*side;
    return sequences_[side == &Sequences::Hold::before ? plan_.first_member(hold) : plan_.last_member(hold)].*side;
  };
  for (int hold = drawn == 0 ? op : further[drawn - 1]; (hold = step(hold)) != kNone && is_free(sequences_[hold].op);) {
    passed = sequences_[hold].op;
    if (random_.below(2) == 0) break;
  }
  return passed != op && put(op, plan_.position(passed), plan_.choice(op));
}

// To some time between when it is ready and a little after its present start.
bool Moves::change_machine(int op) {
  if (!shop_.has_choice(op)) return false;
  const double latest = plan_.start(op) + mean_duration_;
  const double earliest =
      std::max(static_cast<double>(plan_.ready(op)), latest - 4 * mean_duration_) - mean_duration_ / 2;
  const auto time = static_cast<Sum>(earliest + (latest - earliest) * random_.fraction());
  return put(op, position_at(op, time), other_choice(op));
}

// With one that runs there at about that time. That shifts little work, and so suits machines that are full.
bool Moves::trade_machines(int op) {
  if (!shop_.has_choice(op)) return false;
  const int choice = other_choice(op);
  const int there = shop_.choices[choice].machine;
  int other = sequences_.last_before(there, plan_.position(op));
  if (random_.below(2) == 0) {
    for (other = sequences_.next(there, other); other != kNone && random_.below(3) == 0;)
      other = sequences_[other].after;
  } else {
    while (other != kNone && random_.below(3) == 0) other = sequences_[other].before;
  }
  const int back = is_free(other) ? choice_on(other, machine(op)) : kNone;
  if (back == kNone) return false;
  const int position = plan_.position(op);
  return put(op, plan_.position(other), choice) && put(other, position, back);
}

// All of it, or the part from `op` on, or up to it. Each scale of distance is as likely.
bool Moves::shift_job(int op) {
  const Job& job = shop_.job_of(op);
  const int halvings = random_.below(std::max<int>(std::bit_width(static_cast<unsigned>(window_.size())) - 2, 1));
  const int places = 1 + (random_.below(window_.size()) >> halvings);
  const bool later = random_.below(2) == 0;
  const int position = std::clamp(plan_.position(op) + (later ? places : -places), window_.first, window_.end - 1);
  const Sum by = plan_.start(plan_.at(position)) - plan_.start(op);
  if (by == 0) return put(op, position, plan_.choice(op));
  if (random_.below(2) == 0) return shift(job.first, job.end, by);
  return by > 0 ? shift(op, job.end, by) : shift(job.first, op + 1, by);
}

// With the job of a near operation on the same machine.
bool Moves::trade_jobs(int op) {
  int other = op;
  while (is_free(sequences_[other].after) && (other == op || random_.below(4) > 0)) other = sequences_[other].after;
  const Job& one = shop_.job_of(op);
  const Job& two = shop_.job_of(other);
  const Sum by = plan_.start(other) - plan_.start(op);
  return &one != &two && shift(one.first, one.end, by) && shift(two.first, two.end, -by - 1);
}

// Its run of one family, or the part from it on, passes some other runs. It stops where it meets its own family.
bool Moves::move_run(int op) {
  const bool later = random_.below(2) == 0;
  const auto ahead = later ? &Sequences::Hold::after : &Sequences::Hold::before;
  const auto behind = later ? &Sequences::Hold::before : &Sequences::Hold::after;
  const auto is_kin = [&](int other) { return is_free(other) && family(other) == family(op); };
  for (int steps = random_.below(2) * kLongestRun; steps > 0 && is_kin(sequences_[op].*behind); --steps)
    op = sequences_[op].*behind;
  run_.assign(1, op);
  while (is_kin(sequences_[run_.back()].*ahead) && count(run_) < kLongestRun)
    run_.push_back(sequences_[run_.back()].*ahead);
  int passed = run_.back();
  for (int steps = 0; steps < kFarthestPass && is_free(sequences_[passed].*ahead); ++steps) {
    const int next = sequences_[passed].*ahead;
    if (steps > 0 && family(next) != family(passed) && (is_kin(next) || random_.below(3) == 0)) break;
    passed = next;
  }
  if (passed == run_.back()) return false;
  return std::ranges::all_of(std::views::reverse(run_),
                             [&](int each) { return put(each, plan_.position(passed), plan_.choice(each)); });
}

// Each scale of distance is as likely.
bool Moves::change_wait(int op) {
  const Sum by = 1 + (static_cast<Sum>(8 * mean_duration_ * random_.fraction()) >> random_.below(6));
  return aim_at(plan_, op, plan_.start(op) + (random_.below(2) == 0 ? by : -by));
}

// It, or all of its job from it on, goes back to its planned machine and time.
bool Moves::restore(int op) {
  if (!shop_.has_moved(plan_.schedule(), op)) return false;
  const int end = random_.below(2) == 0 ? op + 1 : shop_.job_of(op).end;
  const auto ahead = static_cast<Sum>(mean_duration_ * random_.fraction() * random_.below(2));
  for (; op < end; ++op) {
    if (!is_free(op) || !shop_.has_moved(plan_.schedule(), op)) continue;
    const Planned& planned = shop_.planned[op];
    if (!put(op, position_at(op, planned.start - ahead), planned.choice >= 0 ? planned.choice : plan_.choice(op)))
      return false;
    plan_.wait_for(op, planned.start);
  }
  return true;
}

// The quicker of two at random.
int Moves::other_choice(int op) {
  const auto choices = shop_.choices_of(op);
  const auto draw = [&] {
    const int choice = choices[random_.below(count(choices) - 1)];
    return choice + (choice >= plan_.choice(op));
  };
  const int one = draw();
  const int two = draw();
  return shop_.choices[two].duration < shop_.choices[one].duration ? two : one;
}

int Moves::choice_on(int op, int wanted) const {
  for (int choice : shop_.choices_of(op)) {
    if (shop_.choices[choice].machine == wanted) return choice;
  }
  return kNone;
}

// The list is nearly in order of time, and that is near enough.
int Moves::position_at(int op, Sum time) const {
  int position = plan_.position(op);
  while (position + 1 < window_.end && plan_.start(plan_.at(position + 1)) <= time) ++position;
  if (position > plan_.position(op)) return position;
  while (position > window_.first && plan_.start(plan_.at(position - 1)) > time) --position;
  return position;
}

bool Moves::put(int op, int position, int choice) {
  const bool has_mates = moves_batches_ && (plan_.joins(op) || plan_.next_member(op) != kNone);
  return has_mates ? put_batch(op, position, choice) : put_one(op, position, choice);
}

bool Moves::put_one(int op, int position, int choice) {
  if (--placings_left_ < 0) return false;
  const bool later = position > plan_.position(op);
  const double there = plan_.start(plan_.at(position));
  plan_.place(op, position, choice);
  if (!shop_.is_regular)
    plan_.wait_for(op, patience_ ? static_cast<Time>(std::clamp<double>(there + *patience_, 0, shop_.horizon)) : 0);
  if (!shop_.needs(op).empty()) placed_.push_back(op);
  if (!shop_.has(Feature::batches)) return drag_along(op, later);
  settle_among_batches(op, later);
  return drag_along(op, true) && drag_along(op, false);
}

bool Moves::drag_along(int op, bool later) {
  for (const OperationArc& arc : later ? shop_.out_of(op) : shop_.into(op)) {
    const int other = later ? arc.to.op : arc.from.op;
    if (later != (plan_.position(other) < plan_.position(op))) continue;
    if (!put_one(other, plan_.position(op), plan_.choice(other))) return false;
  }
  return true;
}

// The operations that are free among these, the foremost first.
bool Moves::shift(int first, int end, Sum by) {
  for (int step = 0; step < end - first; ++step) {
    const int op = by > 0 ? end - 1 - step : first + step;
    if (is_free(op) && !put(op, position_at(op, plan_.start(op) + by), plan_.choice(op))) return false;
  }
  return true;
}

}  // namespace shopsat
