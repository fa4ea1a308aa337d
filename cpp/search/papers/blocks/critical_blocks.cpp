#include "search/papers/blocks/critical_blocks.hpp"

namespace shopsat {

CriticalBlocks::CriticalBlocks(const Formulation& formulation)
    : formulation_(formulation),
      shop_(formulation.shop),
      kernel_(formulation.kernel),
      seats_(shop_.size()),
      op_at_(kernel_.disjunctions.sides()),
      starts_(shop_.size()),
      causes_(shop_.size()) {
  std::vector<int> op_of(kernel_.trail.views());
  for (int op = 0; op < shop_.size(); ++op) op_of[formulation.start[op].view] = op;
  for (int side = 0; side < kernel_.disjunctions.sides(); side += 2) {
    for (Term start : kernel_.disjunctions.side(side).start) {
      seats_[op_of[start.view]].push_back({side, count(op_at_[side])});
      op_at_[side].push_back(op_of[start.view]);
    }
  }
}

void CriticalBlocks::count_predecessors() {
  waiting_for_.assign(shop_.size(), 0);
  candidates_.clear();
  for (int op = 0; op < shop_.size(); ++op) {
    for (const auto [index, slot] : seats_[op]) {
      const Side& side = kernel_.disjunctions.side(index);
      for (int word = 0; word < side.words; ++word) {
        waiting_for_[op] +=
            std::popcount(static_cast<uint32_t>(kernel_.cells[side.opposite_row + slot * side.words + word]));
      }
    }
    if (waiting_for_[op] == 0) candidates_.push_back(op);
  }
}

Time CriticalBlocks::ready(int op, Cause* cause) const {
  Time start = shop_.job_of(op).release;
  for (Seat seat : seats_[op]) {
    const int last = last_[seat.side];
    if (last == kNone || starts_[last] + shop_.duration(last) <= start) continue;
    start = starts_[last] + shop_.duration(last);
    if (cause) *cause = {last, seat.side};
  }
  return start;
}

void CriticalBlocks::place(int op) {
  causes_[op] = {};
  starts_[op] = ready(op, &causes_[op]);
  for (const auto [index, slot] : seats_[op]) {
    const Side& side = kernel_.disjunctions.side(index);
    last_[index] = op;
    for (int word = 0; word < side.words; ++word) {
      for (uint32_t after = kernel_.cells[side.first_row + slot * side.words + word]; after != 0; after &= after - 1) {
        const int next = op_at_[index][word * kWordBits + std::countr_zero(after)];
        if (--waiting_for_[next] == 0) candidates_.push_back(next);
      }
    }
  }
}

// Of the operations that could start first, the one with the least time to spare goes.
bool CriticalBlocks::dispatch(Sum limit) {
  count_predecessors();
  last_.assign(op_at_.size(), kNone);
  latest_ = kNone;
  Sum most_late = 0;
  while (!candidates_.empty()) {
    const auto chosen = std::ranges::min_element(candidates_, {}, [&](int op) {
      const Term start = formulation_.start[op];
      return std::pair(std::max(ready(op), kernel_.trail.low(start)), kernel_.trail.high(start));
    });
    const int op = std::exchange(*chosen, candidates_.back());
    candidates_.pop_back();
    place(op);
    const Sum late = starts_[op] + shop_.duration(op) - std::min<Sum>(limit, shop_.job_of(op).deadline);
    if (late <= most_late) continue;
    most_late = late;
    latest_ = op;
  }
  return latest_ == kNone;
}

int CriticalBlocks::slot_of(int op, int side) const { return std::ranges::find(seats_[op], side, &Seat::side)->slot; }

// The longest first.
std::vector<CriticalBlocks::Block> CriticalBlocks::blocks() const {
  std::vector<Block> found;
  for (int op = latest_; causes_[op].op != kNone; op = causes_[op].op) {
    const auto [previous, side] = causes_[op];
    if (found.empty() || found.back().side != side) found.push_back({side, {slot_of(op, side)}});
    found.back().slots.insert(found.back().slots.begin(), slot_of(previous, side));
  }
  std::ranges::stable_sort(found, std::greater(), [](const Block& block) { return block.slots.size(); });
  return found;
}

std::vector<Branch> CriticalBlocks::branches() const {
  std::vector<Branch> found;
  Branch kept;
  for (const Block& block : blocks()) {
    for (bool to_front : {true, false}) add_moves(block, to_front, kept, found);
  }
  return found;
}

// A branch for each other operation that could take the block's front, by head; later branches keep that front.
// The back of the block is its front in the mirrored side, where heads are tails.
void CriticalBlocks::add_moves(const Block& block, bool to_front, Branch& kept, std::vector<Branch>& branches) const {
  const Side& side = kernel_.disjunctions.side(block.side + !to_front);
  const auto add_lead = [&](int leader, Branch& orders) {
    for (int slot : block.slots) {
      if (slot != leader) orders.push_back(side.before(leader, slot));
    }
  };
  std::vector<int> movers(block.slots.begin() + 1, block.slots.end() - !to_front);
  std::ranges::sort(movers, {}, [&](int slot) { return std::pair(kernel_.trail.low(side.start[slot]), slot); });
  for (int mover : movers) add_lead(mover, branches.emplace_back(kept));
  add_lead(to_front ? block.slots.front() : block.slots.back(), kept);
}

}  // namespace shopsat
