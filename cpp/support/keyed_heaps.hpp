#pragma once

#include <span>

#include "support/types.hpp"

namespace shopsat {

// Binary heaps of small numbers, the least key first. A number is in at most one of them, and can leave at any time.
class KeyedHeaps {
 public:
  struct Entry {
    double key;
    int item;
  };

  KeyedHeaps(int heaps, int items) : heaps_(heaps), places_(items) {}

  // The children of place p are at 2p + 1 and 2p + 2.
  std::span<const Entry> operator[](int heap) const { return heaps_[heap]; }

  void add(int heap, Entry entry) {
    heaps_[heap].push_back(entry);
    rise(heaps_[heap], count(heaps_[heap]) - 1, entry);
  }

  // The hole sinks to a leaf, from where the last entry seldom has far to rise.
  void remove(int heap, int item) {
    std::vector<Entry>& entries = heaps_[heap];
    const Entry last = entries.back();
    const int size = count(entries) - 1;
    int place = places_[item];
    for (int child; (child = 2 * place + 1) < size; place = child) {
      child += child + 1 < size && entries[child + 1].key < entries[child].key;
      put(entries, place, entries[child]);
    }
    if (place < size) rise(entries, place, last);
    entries.pop_back();
  }

  void clear() {
    for (std::vector<Entry>& entries : heaps_) entries.clear();
  }

 private:
  void put(std::vector<Entry>& entries, int place, Entry entry) { places_[(entries[place] = entry).item] = place; }

  void rise(std::vector<Entry>& entries, int place, Entry entry) {
    for (; place > 0 && entry.key < entries[(place - 1) / 2].key; place = (place - 1) / 2)
      put(entries, place, entries[(place - 1) / 2]);
    put(entries, place, entry);
  }

  std::vector<std::vector<Entry>> heaps_;
  std::vector<int> places_;  // by item
};

}  // namespace shopsat
