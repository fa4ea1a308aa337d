#pragma once

#include <algorithm>

#include "kernel/kernel.hpp"

namespace shopsat {

// The sizes of the items whose Booleans are true add up to no more than the room.
class Knapsack : public Propagator {
 public:
  struct Item {
    Literal packed;
    Sum size;
  };

  Knapsack(Kernel& kernel, std::vector<Item> items, Sum room, Ground ground = kWindows)
      : kernel_(kernel), items_(std::move(items)), room_(room), ground_(ground) {
    std::ranges::stable_sort(items_, std::greater(), &Item::size);
    for (const Item& item : items_) kernel.subscribe(item.packed.view);
  }

  bool propagate() override {
    Trail& trail = kernel_.trail;
    Sum left = room_;
    for (const Item& item : items_) left -= trail.holds(item.packed) ? item.size : 0;
    if (left < 0) return trail.set(kFalse, cite_more_than(room_));
    for (const Item& item : items_) {
      if (item.size <= left) break;
      if (!trail.fixed(item.packed.view)) trail.set(~item.packed, cite_more_than(room_ - item.size));
    }
    return true;
  }

 private:
  // The largest first, and so the fewest.
  Reason cite_more_than(Sum room) {
    kernel_.stored.begin();
    for (auto item = items_.begin(); room >= 0; ++item) {
      if (!kernel_.trail.holds(item->packed)) continue;
      kernel_.stored.add(item->packed);
      room -= item->size;
    }
    return kernel_.stored.finish(ground_);
  }

  Kernel& kernel_;
  std::vector<Item> items_;
  Sum room_;
  Ground ground_;
};

}  // namespace shopsat
