#include "model/setup_table.hpp"

#include <algorithm>

namespace shopsat {
namespace {
constexpr uint64_t kMaxDenseSetups = 1 << 22;
}

SetupTable::SetupTable(const std::vector<Entry>& entries, int machines, int families) : families_(families) {
  for (const Entry& entry : entries) {
    sparse_[key(entry.machine, entry.before, entry.after)] = entry.time;
    longest_ = std::max(longest_, entry.time);
  }
  const uint64_t size = key(machines, kNone, 0);
  if (empty() || size > kMaxDenseSetups) return;
  dense_.resize(size);
  for (int machine = 0; machine < machines; ++machine) {
    for (int before = kNone; before < families; ++before) {
      for (int after = 0; after < families; ++after) {
        dense_[key(machine, before, after)] = sparse_time(machine, before, after);
      }
    }
  }
}

Time SetupTable::sparse_time(int machine, int before, int after) const {
  auto found = sparse_.find(key(machine, before, after));
  if (found == sparse_.end()) found = sparse_.find(key(kNone, before, after));
  return found == sparse_.end() ? 0 : found->second;
}

}  // namespace shopsat
