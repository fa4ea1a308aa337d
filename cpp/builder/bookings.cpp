#include "builder/bookings.hpp"

namespace shopsat {
namespace {
constexpr int kMostRetreats = 2000;  // for each operation of a train, before it is given up
}

// Under one order of the jobs, a fixed start must wait for its job's turn.
Bookings::Bookings(const Shop& shop, const Stop& stop)
    : shop_(shop),
      stop_(stop),
      choices_differ_(shop.has(Feature::travel) || shop.has(Feature::overlap)),
      timelines_(shop),
      hiring_(shop, timelines_),
      routes_(shop),
      schedule_(shop.schedule(Times(shop.size()))),
      ends_(shop.size()),
      sent_(shop.has(Feature::overlap) ? shop.size() : 0),
      states_(shop.size()) {
  for (int op = 0; op < count(shop.fixed_starts) && !shop.has(Feature::permutation); ++op) {
    if (shop.is_fixed(op)) fixed_.push_back(op);
  }
  std::ranges::stable_sort(fixed_, {}, [&](int op) { return shop.fixed_starts[op]; });
}

void Bookings::begin(const Recipe& recipe) {
  recipe_ = &recipe;
  failed_ = false;
  timelines_.clear();
  std::ranges::fill(states_, kOpen);
  is_reserving_ = true;
  for (int op : fixed_) enter(best_slot(op, kNone, shop_.ops[op].earliest, {}), kReserved);
  is_reserving_ = false;
}

Sum Bookings::ready(int op) const {
  if (choices_differ_) [[unlikely]] {
    Sum ready = ready_on(shop_.ops[op].quickest);
    for (int choice : choices_of(op)) ready = std::min(ready, ready_on(choice));
    return ready;
  }
  Sum ready = shop_.ops[op].earliest;
  for (const OperationArc& arc : shop_.into(op)) {
    if (arc.to.mark != Point::kStart) [[unlikely]]
      return ready_on(shop_.ops[op].quickest);
    ready = std::max(ready, Sum{time(arc.from)} + arc.lag);
  }
  return ready;
}

int Bookings::book(int op, Sum from, const Slot* slot) {
  if (slot && (!slot->run.ends() || !routes_.allow(kNone, slot->choice))) slot = nullptr;
  if (states_[op] != kOpen || shop_.is_fixed(op) || follows_in_train(op + 1) || failed_)
    return book_train(op, from, slot);
  enter(slot ? *slot : best_slot(op, kNone, std::max(ready(op), from), {}), kBooked);
  hiring_.forget();
  return op + 1;
}

// An operation that would wait too long sends the one before it back, to end later. So does one that it cannot wait for
// on its machine. A reservation that cannot be reached in time is given up, and the operation starts late.
int Bookings::book_train(int first, Sum from, const Slot* slot) {
  demands_.assign(1, {});
  int op = first;
  for (Sum retreats = 0; (op == first || follows_in_train(op)) && !failed_;) {
    const int before = op == first ? kNone : schedule_.choice[op - 1];
    const Demand demand = demands_[op - first];
    Sum least_start = op == first && !shop_.is_fixed(op) ? from : 0;
    if (before != kNone && shop_.blocks(op - 1) && !shop_.is_fixed(op) && !recipe_->not_before.empty())
      least_start = recipe_->not_before[op];
    if (states_[op] == kReserved && !keeps_reservation(op, before, demand)) cancel(op);
    const Slot found = states_[op] == kReserved ? slot_of(op)
                       : slot                   ? *slot
                                                : best_slot(op, before, std::max(ready(op), least_start), demand);
    slot = nullptr;
    if (op == first && states_[op] == kOpen) enter(found, kBooked);
    if (op > first && !couple(op, found, demands_[op - 1 - first])) {
      cancel(--op);
      const Sum asked = std::max(demands_[op - first].end, demands_[op - first].leaves);
      failed_ |= ++retreats > Sum{kMostRetreats} * count(demands_) || asked > 2 * Sum{shop_.horizon};
      failed_ |= retreats > count(demands_) && stop_.requested();
      continue;
    }
    states_[op++] = kBooked;
    if (op - first == count(demands_) && follows_in_train(op)) demands_.emplace_back();
  }
  hiring_.forget();
  return op;
}

bool Bookings::keeps_reservation(int op, int before, const Demand& demand) const {
  const int choice = schedule_.choice[op];
  return ready_on(choice) <= schedule_.start[op] && demand.end <= ends_[op] && routes_.allow(before, choice);
}

// Enters `slot` behind the operation before it in its train. Or else says what that one must do, and returns false.
bool Bookings::couple(int op, const Slot& slot, Demand& before) {
  if (!shop_.back_from(op).empty()) {
    const Sum end = Sum{slot.run.start} + shop_.back_from(op).front().lag;
    if (end > ends_[op - 1]) {
      before.end = end;
      return false;
    }
  }
  const bool is_open = states_[op] == kOpen;
  if (is_open) enter(slot, kBooked);
  if (failed_ || !shop_.blocks(op - 1) || timelines_.stay(schedule_.choice[op - 1], slot.run.start)) return true;
  if (is_open) cancel(op);
  before.leaves = slot.run.start;
  return false;
}

// A fixed start takes a machine on which it holds, if there is one. The recipe's machine gives way if it has no room.
Slot Bookings::best_slot(int op, int before, Sum ready, const Demand& demand) {
  const auto worth = [&](const Slot& slot) { return std::pair(shop_.is_fixed(op) ? slot.run.start : 0, price(slot)); };
  for (auto choices = choices_of(op);; choices = shop_.choices_of(op)) {
    Slot best{kNone, Run::never()};
    for (int choice : choices) {
      if (!routes_.allow(before, choice)) continue;
      const Sum from =
          demand.end > 0 ? std::max(ready, start_to_reach(shop_, shop_.choices[choice], demand.end)) : ready;
      const Slot slot = fit(choice, from, demand.leaves);
      if (best.choice == kNone || worth(slot) < worth(best)) best = slot;
    }
    if (best.run.ends() || choices.size() == shop_.choices_of(op).size()) return best;
  }
}

// Past the horizon a calendar gives no true answer.
void Bookings::enter(const Slot& slot, State state) {
  failed_ |= !slot.run.ends() || (slot.run.start > shop_.horizon && shop_.has(Feature::breaks));
  if (failed_) return;
  const int op = shop_.choices[slot.choice].op;
  schedule_.start[op] = slot.run.start;
  schedule_.choice[op] = slot.choice;
  if (slot.crew != kNone) hiring_.seat(slot, schedule_);
  ends_[op] = slot.run.end;
  if (!sent_.empty()) {
    const bool rests = slot.run.end - slot.run.start > shop_.choices[slot.choice].duration;
    sent_[op] = rests ? shop_.time(schedule_, {op, Point::kSent})
                      : slot.run.start + shop_.work_until(slot.choice, Point::kSent);
  }
  states_[op] = state;
  timelines_.book(schedule_, op, slot.run);
}

void Bookings::cancel(int op) {
  timelines_.cancel(schedule_, op, slot_of(op).run);
  states_[op] = kOpen;
}

void Bookings::cancel(int first, int end) {
  for (int op = first; op < end; ++op) cancel(op);
}

}  // namespace shopsat
