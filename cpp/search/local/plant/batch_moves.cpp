// The moves that form, split and merge batches, and what any move must mind on a batch machine.
#include "search/local/plant/moves.hpp"

namespace shopsat {
namespace {
constexpr int kKinDraws = 4;  // at most, of which the nearest in time is taken
}

Sum Moves::load_of(int member) const {
  Sum load = 0;
  for (int op = plan_.first_member(member); op != kNone; op = plan_.next_member(op)) load += shop_.sizes[op];
  return load;
}

bool Moves::has_room(int member, int op) const {
  return load_of(member) + shop_.sizes[op] <= shop_.resources[machine(member)].room;
}

// An operation in another batch, with which it could run on some machine; or kNone.
int Moves::draw_kin(int op) {
  int nearest = kNone;
  const auto distance = [&](int other) { return std::abs(plan_.start(other) - plan_.start(op)); };
  for (int draws = 2 * (1 + random_.below(kKinDraws)); draws > 0; --draws) {
    const int kind = shop_.batch_kind(shop_.choices_of(op)[random_.below(count(shop_.choices_of(op)))]);
    if (kind == kNone) continue;
    const int other = shop_.choices[kin_[kind][random_.below(count(kin_[kind]))]].op;
    const int choice = choice_on(op, machine(other));
    if (!is_free(other) || choice == kNone || shop_.batch_kind(choice) == kNone ||
        shop_.batch_kind(choice) != shop_.batch_kind(plan_.choice(other)) ||
        (choice == plan_.choice(op) && distance(other) == 0))
      continue;
    if (nearest == kNone || distance(other) < distance(nearest)) nearest = other;
  }
  return nearest;
}

// It joins another batch, perhaps with all of its own. Or it trades places with a member.
bool Moves::join_batch(int op) {
  const int other = draw_kin(op);
  if (other == kNone) return false;
  fills_batches_ = false;
  const Time there = plan_.start(other);
  const Time here = plan_.start(op);
  if (has_room(other, op) && random_.below(4) > 0) {
    run_.assign(1, op);
    for (int each = plan_.first_member(op); each != kNone && moves_batches_; each = plan_.next_member(each)) {
      if (each != op) run_.push_back(each);
    }
    for (int each : run_) {
      if (has_room(other, each) && !(enter_batch(each, other) && bring_job_along(each, there))) return false;
    }
    return true;
  }
  const int back = choice_on(other, machine(op));
  if (back == kNone) return false;
  const int position = plan_.position(op);
  const Sum label = plan_.label(op);
  const int choice = choice_on(op, machine(other));
  plan_.relabel(op, plan_.label(other));
  plan_.relabel(other, label);
  plan_.place(op, plan_.position(other), choice);
  plan_.place(other, position, back);
  return bring_job_along(op, there) && bring_job_along(other, here);
}

bool Moves::enter_batch(int op, int member) {
  const int choice = choice_on(op, machine(member));
  if (choice == kNone || --placings_left_ < 0) return false;
  plan_.relabel(op, plan_.label(member));
  plan_.place(op, plan_.position(member), choice);
  return true;
}

// To run just before it or just after it.
bool Moves::leave_batch(int op) {
  const int first = plan_.first_member(op);
  const int last = plan_.last_member(op);
  if (first == last) return false;
  fills_batches_ = false;
  plan_.relabel(op, plan_.new_label());
  return put_one(op, plan_.position(random_.below(2) == 0 ? first : last), plan_.choice(op));
}

// If it is to start then: what precedes it in its job comes in time for that, and what follows comes once it is ready.
bool Moves::bring_job_along(int op, Sum start) {
  if (!shop_.needs(op).empty()) placed_.push_back(op);
  const Job& job = shop_.job_of(op);
  const auto length = [&](int each) { return shop_.choices[plan_.choice(each)].duration; };
  const auto goes_to = [&](int each, int position) {
    return position == plan_.position(each) || put_one(each, position, plan_.choice(each));
  };
  const bool follows = !shop_.has(Feature::open_shop) && random_.below(8) > 0;
  const bool fills = std::exchange(fills_batches_, true);
  Sum time = start;
  for (int each = op - 1; follows && each >= job.first && is_free(each) && plan_.end(each) > time; --each) {
    time = std::max<Sum>(time - length(each), shop_.ops[each].earliest);
    const int position = std::min(position_at(each, time - 1), plan_.position(each + 1));
    if (position < plan_.position(each) && !goes_to(each, position)) return false;
  }
  time = start;
  for (int each = op + 1; follows && each < job.end && is_free(each); ++each) {
    time += length(each - 1);
    const int least = plan_.position(each - 1) + (plan_.position(each) > plan_.position(each - 1));
    if (!goes_to(each, std::max(position_at(each, time), least))) return false;
  }
  fills_batches_ = fills;
  return drag_along(op, true) && drag_along(op, false);
}

// Those members that can run on the new machine.
bool Moves::put_batch(int op, int position, int choice) {
  std::vector<int> mates;
  for (int each = plan_.first_member(op); each != kNone; each = plan_.next_member(each)) {
    if (each != op) mates.push_back(each);
  }
  const Time there = plan_.start(plan_.at(position));
  plan_.relabel(op, plan_.new_label());
  if (!put_one(op, position, choice)) return false;
  const int before = sequences_[plan_.first_member(op)].before;
  const Sum start = std::max(there, before == kNone ? 0 : plan_.end(before));
  std::erase_if(mates, [&](int each) {
    const int own = choice_on(each, machine(op));
    return own == kNone || shop_.batch_kind(own) == kNone || shop_.batch_kind(own) != shop_.batch_kind(choice) ||
           !has_room(op, each) || !enter_batch(each, op);
  });
  mates.push_back(op);
  return std::ranges::all_of(mates, [&](int each) { return bring_job_along(each, start); });
}

// One that has landed in the middle of a batch joins it, or passes it. It may also join one that is next to it.
void Moves::settle_among_batches(int op, bool later) {
  if (sequences_[op].resource == kNone || shop_.resources[machine(op)].room == 0) return;
  if (plan_.joins(op) || plan_.next_member(op) != kNone) return;
  const int before = sequences_[op].before;
  const int after = sequences_[op].after;
  const auto kind = [&](int each) { return each == kNone ? kNone : shop_.batch_kind(plan_.choice(each)); };
  if (kind(before) != kNone && kind(before) == kind(after) && plan_.label(before) == plan_.label(after))
    plan_.place(op, plan_.position(later ? plan_.last_member(after) : plan_.first_member(before)), plan_.choice(op));
  if (!fills_batches_ || kind(op) == kNone) return;
  for (int other : {sequences_[op].before, sequences_[op].after}) {
    if (kind(other) == kind(op) && has_room(other, op)) return plan_.relabel(op, plan_.label(other));
  }
}

}  // namespace shopsat
