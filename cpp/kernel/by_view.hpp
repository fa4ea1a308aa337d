#pragma once

#include <span>
#include <utility>
#include <vector>

#include "kernel/literal.hpp"

namespace shopsat {

// A list of items for each view, in one block of memory. Items are added, then sealed, then read.
template <class Item>
class ByView {
 public:
  void add(View view, Item item) { pending_.emplace_back(view, item); }

  void seal(int views) {
    first_.assign(views + 2, 0);
    for (const auto& [view, item] : pending_) ++first_[view + 2];
    for (int view = 2; view < views + 2; ++view) first_[view] += first_[view - 1];
    items_.resize(pending_.size());
    for (const auto& [view, item] : pending_) items_[first_[view + 1]++] = item;
    first_.pop_back();
    pending_ = decltype(pending_)();
  }

  // After sealing: the next view's list, of one item.
  void append(Item item) {
    items_.push_back(item);
    first_.push_back(count(items_));
  }
  // Gives empty lists to the views that were made after sealing.
  void extend(int views) { first_.resize(views + 1, first_.back()); }

  std::span<const Item> operator[](View view) const {
    return {items_.data() + first_[view], items_.data() + first_[view + 1]};
  }
  // All items are numbered in a row, view by view.
  int first(View view) const { return first_[view]; }
  const Item& item(int index) const { return items_[index]; }

 private:
  std::vector<std::pair<View, Item>> pending_;
  std::vector<int> first_;
  std::vector<Item> items_;
};

}  // namespace shopsat
