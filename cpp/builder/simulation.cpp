#include "builder/simulation.hpp"

namespace shopsat {
namespace {
// These keep the work linear.
constexpr int kMostLooks = 24;     // at the operations of one lane, for one decision
constexpr int kMostDelays = 50;    // of decisions, for each operation of the shop; then the machines book ahead
constexpr int kMostMembers = 200;  // of a lane that are asked to join a batch
}  // namespace

Simulation::Simulation(const Shop& shop, Bookings& bookings)
    : shop_(shop),
      bookings_(bookings),
      queues_(shop),
      machines_(shop.machines.size()),
      missing_(shop.size()),
      ready_(shop.size()) {}

// Machines that come free together decide in the order of their keys, since they may compete for a pool.
void Simulation::run(const Recipe& recipe) {
  recipe_ = &recipe;
  now_ = 0;
  events_ = {};
  queues_.clear(recipe.choices.empty());
  delays_left_ = int64_t{kMostDelays} * shop_.size();
  std::ranges::fill(machines_, Machine());
  std::ranges::fill(missing_, 0);
  for (const OperationArc& arc : shop_.arcs) missing_[arc.to.op] += !bookings_.is_booked(arc.from.op);
  for (int op = 0; op < shop_.size(); ++op) {
    if (missing_[op] == 0 && !bookings_.is_booked(op)) announce(op);
  }
  while (!events_.empty() && !bookings_.failed()) {
    now_ = static_cast<Time>(events_.top() >> 32);
    for (awake_.clear(); !events_.empty() && static_cast<Time>(events_.top() >> 32) == now_; ++visits_) {
      const auto subject = static_cast<int>(events_.top());
      events_.pop();
      if (const int machine = subject - shop_.size(); machine < 0) {
        arrive(subject);
      } else if (machines_[machine].wakes_at == now_) {
        machines_[machine].wakes_at = kNone;
        if (!queues_.empty(machine)) awake_.emplace_back(0, machine);
      }
    }
    if (awake_.size() > 1) {
      for (auto& [key, machine] : awake_) key = queues_.front(machine).key;
      std::ranges::sort(awake_);
    }
    for (const auto& [key, machine] : awake_) decide(machine);
  }
}

void Simulation::announce(int op) {
  ready_[op] = static_cast<Time>(std::min(bookings_.ready(op), Fitter::kLatest));
  schedule(shop_.is_fixed(op) ? now_ : std::max(now_, ready_[op] - recipe_->look_ahead), op);
}

// These operations have just been booked.
void Simulation::release(int first, int end) {
  for (int op = first; op < end && !bookings_.failed(); ++op) {
    for (const OperationArc& arc : shop_.out_of(op)) {
      if (--missing_[arc.to.op] == 0 && !bookings_.is_booked(arc.to.op)) announce(arc.to.op);
    }
  }
}

// An operation that is reserved, or needs no time, has no machine to wait for.
void Simulation::arrive(int op) {
  if (shop_.is_fixed(op) || shop_.duration(op) == 0) return release(op, bookings_.book(op, 0));
  ++visits_;
  const Charges& charges = recipe_->charges;
  const double key = recipe_->keys[op] + charges.arrival * ready_[op];
  for (int index : bookings_.choices_of(op)) {
    const Choice& choice = shop_.choices[index];
    wake(choice.machine, std::max(now_, machines_[choice.machine].free_from));
    queues_.add(index, key + charges.slowness * (choice.duration - shop_.duration(op)));
  }
}

void Simulation::wake(int machine, Time time) {
  Time& wakes_at = machines_[machine].wakes_at;
  if (wakes_at == kNone || time < wakes_at) schedule(wakes_at = time, shop_.size() + machine);
}

// If the best cannot start yet, for a pool or a break, something better may come in the meantime.
void Simulation::decide(int machine) {
  Machine& own = machines_[machine];
  while (!queues_.empty(machine) && own.free_from <= now_ && !bookings_.failed()) {
    if (const Time room = first_room(machine); room > now_ && room < Fitter::kLatest && --delays_left_ > 0)
      return wake(machine, room);
    Slot slot = best_in_queue(machine).slot;
    prefer_better_machine(slot);
    const Choice& choice = shop_.choices[slot.choice];
    const Time set_up_from = slot.run.start - shop_.setup(own.last, slot.choice);
    if (choice.machine == machine && slot.run.ends() && set_up_from > std::max(now_, ready_[choice.op]) &&
        --delays_left_ > 0)
      return wake(machine, set_up_from);
    start(slot);
  }
}

// When the pools next have room for any of its lanes.
Time Simulation::first_room(int machine) {
  if (shop_.pools().empty() || !queues_.likeness(machine).needs) return now_;
  rooms_.clear();
  for (int lane : queues_.lanes_of(machine)) {
    const auto entries = queues_[lane];
    rooms_.push_back(entries.empty() ? Fitter::kLatest
                                     : bookings_.room_in_pools(shop_.choices[entries[0].item].op, now_));
  }
  return std::ranges::min(rooms_);
}

Simulation::Candidate Simulation::best_in_queue(int machine) {
  const Queues::Likeness likeness = queues_.likeness(machine);
  const auto lanes = queues_.lanes_of(machine);
  const Charges& charges = recipe_->charges;
  Candidate best{{}, std::numeric_limits<double>::infinity()};
  by_promise_.clear();
  for (int lane : lanes) {
    if (queues_[lane].empty()) continue;
    const int first = queues_.choice_at(machine, queues_[lane][0]);
    const Time setup = likeness.family ? shop_.setup(machines_[machine].last, first) : 0;
    const Time wait = shop_.pools().empty() || !likeness.needs ? 0 : rooms_[lane - lanes.front()] - now_;
    by_promise_.emplace_back(queues_[lane][0].key + charges.setup * setup + charges.wait * std::max(wait - setup, 0),
                             lane);
    if (by_promise_.back() < by_promise_.front()) std::swap(by_promise_.back(), by_promise_.front());
  }
  for (const auto& [least, lane] : by_promise_) {
    looks_left_ = kMostLooks;
    if (least < best.key) search_lane(machine, lane, 0, least - queues_[lane][0].key, best);
  }
  return best;
}

// Charges only add, so a part of the heap is passed over if its least key is too great with the least of them.
void Simulation::search_lane(int machine, int lane, int place, double least_charge, Candidate& best) {
  const std::span<const KeyedHeaps::Entry> entries = queues_[lane];
  if (place >= count(entries) || entries[place].key + least_charge >= best.key || looks_left_-- <= 0) return;
  const int choice = queues_.choice_at(machine, entries[place]);
  const Time setup = shop_.setup(machines_[machine].last, choice);
  double charge = recipe_->charges.setup * setup;
  if (entries[place].key + charge < best.key) {
    const Slot slot = bookings_.fit(choice, std::max(ready_[shop_.choices[choice].op], now_));
    charge += recipe_->charges.wait * std::max(slot.run.start - now_ - setup, 0);
    if (entries[place].key + charge < best.key) best = {slot, entries[place].key + charge};
    if (charge <= least_charge) return;
  }
  const int child = 2 * place + 1;
  const bool right_first = child + 1 < count(entries) && entries[child + 1].key < entries[child].key;
  search_lane(machine, lane, child + right_first, least_charge, best);
  search_lane(machine, lane, child + !right_first, least_charge, best);
}

// Among the machines at which the operation would be next anyway.
void Simulation::prefer_better_machine(Slot& slot) {
  const int op = shop_.choices[slot.choice].op;
  for (int index : bookings_.choices_of(op)) {
    const Choice& choice = shop_.choices[index];
    const Time from = std::max({ready_[op], now_, machines_[choice.machine].free_from});
    if (index == slot.choice || bookings_.price({index, {from, from}}) + choice.duration >= bookings_.price(slot) ||
        shop_.choices[queues_.front(choice.machine).item].op != op)
      continue;
    const Slot other = bookings_.fit(index, from);
    if (bookings_.price(other) < bookings_.price(slot)) slot = other;
  }
}

void Simulation::start(const Slot& slot) {
  take(slot);
  const int taken = bookings_.schedule().choice[shop_.choices[slot.choice].op];
  if (shop_.batch_kind(taken) != kNone) fill_batch(taken);
  machines_[shop_.choices[taken].machine].wakes_at = kNone;
  wake(shop_.choices[taken].machine, std::max(now_, machines_[shop_.choices[taken].machine].free_from));
}

inline void Simulation::take(const Slot& slot) {
  const int op = shop_.choices[slot.choice].op;
  for (int index : bookings_.choices_of(op)) queues_.remove(index);
  release(op, bookings_.book(op, now_, &slot));
  const int taken = bookings_.schedule().choice[op];
  Machine& machine = machines_[shop_.choices[taken].machine];
  machine.last = taken;
  machine.free_from = std::max(machine.free_from, bookings_.failed() ? 0 : bookings_.leaves(op));
}

// With those that wait there, the most urgent first.
void Simulation::fill_batch(int first) {
  const int machine = shop_.choices[first].machine;
  const Time start = bookings_.schedule().start[shop_.choices[first].op];
  members_.clear();
  for (int lane : queues_.lanes_of(machine)) {
    for (const KeyedHeaps::Entry& entry : queues_[lane].first(std::min(count(queues_[lane]), kMostMembers))) {
      const int choice = queues_.choice_at(machine, entry);
      const bool is_kin = shop_.batch_kind(choice) == shop_.batch_kind(first);
      if (is_kin && ready_[shop_.choices[choice].op] <= start) members_.emplace_back(entry.key, choice);
      if (!is_kin && queues_.likeness(machine).family) break;
    }
  }
  std::ranges::sort(members_);
  visits_ += count(members_) / 4;
  Sum room = shop_.resources[machine].room - shop_.sizes[shop_.choices[first].op];
  for (const auto& [key, choice] : members_) {
    const int size = shop_.sizes[shop_.choices[choice].op];
    if (size > room || bookings_.failed()) continue;
    if (const Slot slot = bookings_.fit(choice, start); slot.run.start == start) {
      take(slot);
      room -= size;
    }
  }
}

}  // namespace shopsat
