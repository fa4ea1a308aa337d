#pragma once

#include <span>
#include <vector>

namespace shopsat {

// A vector for the hot loops: its push is small enough to be inlined everywhere, and shrinking it touches nothing.
template <class Item>
class Stack {
 public:
  Stack() = default;
  Stack(const Stack&) = delete;

  [[gnu::always_inline]] void push(const Item& item) {
    if (top_ == limit_) [[unlikely]]
      grow();
    *top_++ = item;
  }
  const Item& pop() { return *--top_; }
  void truncate(int size) { top_ = items_.data() + size; }
  void clear() { truncate(0); }

  int size() const { return static_cast<int>(top_ - items_.data()); }
  bool empty() const { return top_ == items_.data(); }
  Item& operator[](int index) { return items_[index]; }
  const Item& operator[](int index) const { return items_[index]; }
  Item& back() { return top_[-1]; }
  Item* begin() { return items_.data(); }
  Item* end() { return top_; }
  const Item* begin() const { return items_.data(); }
  const Item* end() const { return top_; }

 private:
  [[gnu::noinline]] void grow() {
    const int used = size();
    items_.resize(2 * items_.size() + 16);
    top_ = items_.data() + used;
    limit_ = items_.data() + items_.size();
  }

  std::vector<Item> items_;
  Item* top_ = nullptr;
  Item* limit_ = nullptr;
};

}  // namespace shopsat
