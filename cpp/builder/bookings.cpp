#include "builder/bookings.hpp"

namespace shopsat {
namespace {
constexpr int kMostRetreats = 2000;  // for each operation of a train, before it is given up
}

// Under one order of the jobs, a fixed start must wait for its job's turn.
Bookings::Bookings(const Shop& shop, const Stop& stop)
    : shop_(shop),
      stop_(stop),
      timelines_(shop),
      schedule_(shop.schedule(Times(shop.size()))),
      ends_(shop.size()),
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
  for (int op : fixed_) enter(best_slot(op, shop_.ops[op].earliest, 0), kReserved);
}

Sum Bookings::ready(int op) const {
  Sum ready = shop_.ops[op].earliest;
  for (const OperationArc& arc : shop_.into(op))
    ready = std::max(ready, start_under(shop_, schedule_, arc, time(arc.from)));
  return ready;
}

// An operation that would wait too long sends the one before it back, to end later. A reservation that cannot be
// reached in time is given up, and the operation starts late.
int Bookings::book(int first, Sum from, const Slot* slot) {
  least_ends_.assign(1, 0);
  int op = first;
  for (Sum retreats = 0; (op == first || follows_in_train(op)) && !failed_;) {
    const Sum least_start = std::max(ready(op), op == first && !shop_.is_fixed(op) ? from : 0);
    const Sum least_end = least_ends_[op - first];
    if (states_[op] == kReserved && (least_start > schedule_.start[op] || least_end > ends_[op])) cancel(op);
    const Slot found = states_[op] == kReserved ? slot_of(op) : slot ? *slot : best_slot(op, least_start, least_end);
    slot = nullptr;
    const Sum previous_end = op == first ? 0 : Sum{found.run.start} + shop_.back_from(op).front().lag;
    if (op > first && previous_end > ends_[op - 1]) {
      cancel(--op);
      least_ends_[op - first] = previous_end;
      failed_ |= ++retreats > Sum{kMostRetreats} * count(least_ends_) || previous_end > 2 * Sum{shop_.horizon};
      failed_ |= retreats > count(least_ends_) && stop_.requested();
      continue;
    }
    if (states_[op] == kOpen) enter(found, kBooked);
    states_[op++] = kBooked;
    if (op - first == count(least_ends_) && follows_in_train(op)) least_ends_.push_back(0);
  }
  return op;
}

// A fixed start takes a machine on which it holds, if there is one.
Bookings::Slot Bookings::best_slot(int op, Sum ready, Sum least_end) {
  const auto worth = [&](const Slot& slot) { return std::pair(shop_.is_fixed(op) ? slot.run.start : 0, price(slot)); };
  Slot best{kNone, {}};
  for (int choice : choices_of(op)) {
    const Sum from = least_end > 0 ? std::max(ready, start_to_reach(shop_, shop_.choices[choice], least_end)) : ready;
    const Slot slot = fit(choice, from);
    if (best.choice == kNone || worth(slot) < worth(best)) best = slot;
  }
  return best;
}

// Past the horizon a calendar gives no true answer.
void Bookings::enter(const Slot& slot, State state) {
  const Choice& choice = shop_.choices[slot.choice];
  failed_ |= slot.run.end >= Fitter::kLatest || (slot.run.start > shop_.horizon && shop_.has(Feature::breaks));
  if (failed_) return;
  schedule_.start[choice.op] = slot.run.start;
  schedule_.choice[choice.op] = slot.choice;
  ends_[choice.op] = slot.run.end;
  states_[choice.op] = state;
  timelines_.book(slot.choice, slot.run);
}

void Bookings::cancel(int op) {
  timelines_.cancel(schedule_.choice[op], slot_of(op).run);
  states_[op] = kOpen;
}

void Bookings::cancel(const Job& job) {
  for (int op = job.first; op < job.end; ++op) cancel(op);
}

}  // namespace shopsat
