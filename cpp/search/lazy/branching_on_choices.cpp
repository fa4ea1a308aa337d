// The part of Branching for shops in which operations have a choice of machines.
#include <bit>
#include <limits>

#include "search/lazy/branching.hpp"

namespace shopsat {
namespace {

// These measured best. A choice is worth deciding when conflicts turn on it, and seldom just because they touch its
// operation's bounds.
constexpr float kPairWeight = 0.5F;    // of each of a pair's two Booleans
constexpr float kChoiceWeight = 0.6F;  // beside a pair
constexpr float kBoundsWeight = 0.003F;

}  // namespace

// That of its operation's bounds, and of its own.
inline float Branching::activity_of(int choice) const {
  const int op = formulation_.shop.choices[choice].op;
  const Alternative& task = formulation_.alternatives[choice];
  const float own = activity_[formulation_.start[op].view];
  return task.present == kTrue ? own : own + activity_[task.start] + activity_[task.mirror];
}

void Branching::consider_optional_pairs(Decision& best, Aim aim) const {
  const Shop& shop = formulation_.shop;
  const Reversible& cells = formulation_.kernel.cells;
  const auto tightness = [&](int choice) {
    return tightness_[variable_of(formulation_.start[shop.choices[choice].op].view)];
  };
  for (const auto& [machine, index] : formulation_.optional_machines) {
    const Side& side = formulation_.kernel.optional_disjunctions.side(index);
    const std::vector<int>& choices = shop.machines[machine];
    for (int a = 0; a < side.size; ++a) {
      if (side.present[a] == kTrue || !contains(cells, side.present_row, a)) continue;
      for (int word = 0; word < side.words; ++word) {
        const int row = a * side.words + word;
        uint32_t open =
            cells[side.present_row + word] & ~(cells[side.first_row + row] | cells[side.opposite_row + row]);
        for (; open != 0; open &= open - 1) {
          const int b = word * kWordBits + std::countr_zero(open);
          if (b <= a && side.present[b] != kTrue) continue;
          const float activity = kPairWeight * (activity_[side.before(a, b).view] + activity_[side.before(b, a).view]) +
                                 kOperationWeight * (activity_of(choices[a]) + activity_of(choices[b]));
          const float own = activity * tightness(choices[a]) * tightness(choices[b]);
          if (own <= best.score) continue;
          const Disjunct pair{kTrue, shop.choices[choices[a]].op, shop.choices[choices[b]].op, side.gap(a, b),
                              side.gap(b, a)};
          best = {own, a_goes_first(pair, aim) ? side.before(a, b) : side.before(b, a)};
        }
      }
    }
  }
}

// An operation with few machines left goes first: their number counts to the fourth power.
void Branching::consider_choices(Decision& best) const {
  for (int op : flexible_) {
    float activity = 0;
    int left = 0;
    for (int choice : formulation_.shop.choices_of(op)) {
      const Literal present = formulation_.alternatives[choice].present;
      if (trail_.fixed(present.view)) continue;
      activity += activity_[present.view] + kBoundsWeight * activity_of(choice);
      ++left;
    }
    if (left == 0) continue;
    const float tightness = tightness_[variable_of(formulation_.start[op].view)];
    const float few = 4.0F / static_cast<float>(left * left);
    const float own = kChoiceWeight * activity * tightness * tightness * few * few;
    if (own > best.score) best = {own, formulation_.alternatives[preferred_choice(op)].present};
  }
}

// The guide's if it is left, and else the one with the most room.
int Branching::preferred_choice(int op) const {
  const auto merit = [&](int choice) -> double {
    const Alternative& task = formulation_.alternatives[choice];
    if (trail_.fails(task.present)) return -1;
    if (!guide_.empty() && guide_.choice[op] == choice) return std::numeric_limits<double>::max();
    return -(Sum{trail_.low(task.start)} + trail_.low(task.mirror) + task.duration);
  };
  return std::ranges::max(formulation_.shop.choices_of(op), {}, merit);
}

}  // namespace shopsat
