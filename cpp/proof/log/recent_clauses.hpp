#pragma once

#include <utility>

#include "kernel/journal.hpp"

namespace shopsat {

// A clause's fingerprint is the sum of its literals', so that their order does not matter.
inline uint64_t fingerprint(Literal literal) {
  uint64_t bits = (uint64_t{static_cast<uint32_t>(literal.view)} << 32 | static_cast<uint32_t>(literal.bound)) + 1;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

// Clauses that were written already, by fingerprint. It is a cache: one that has dropped out is only written again.
// Were two of the 64-bit fingerprints equal, the checker would reject the proof.
class RecentClauses {
 public:
  // The clause's id, which is 0 and to be set if it is new.
  ProofId& operator[](uint64_t key) {
    if (Entry& entry = slot(key); entry.key == key) return entry.id;
    if (++added_ > entries_.size() / 2 && entries_.size() < kMostEntries) grow();
    return (slot(key) = {key, 0}).id;
  }

  void prefetch(uint64_t key) { __builtin_prefetch(&slot(key)); }

 private:
  static constexpr size_t kFirstEntries = 1 << 12;
  static constexpr size_t kMostEntries = 1 << 22;

  struct Entry {
    uint64_t key = 0;
    ProofId id = 0;
  };

  Entry& slot(uint64_t key) { return entries_[key & (entries_.size() - 1)]; }

  void grow() {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(4 * entries_.size()))) {
      if (entry.id != 0) slot(entry.key) = entry;
    }
  }

  std::vector<Entry> entries_ = std::vector<Entry>(kFirstEntries);
  size_t added_ = 0;
};

}  // namespace shopsat
