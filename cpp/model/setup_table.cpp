#include "model/setup_table.hpp"

#include <algorithm>

namespace shopsat {
namespace {
constexpr uint64_t kMaxDenseSetups = 1 << 22;
}

SetupTable::SetupTable(const std::vector<Entry>& entries, int families, int tables,
                       std::shared_ptr<const SetupTable> shared)
    : families_(families), longest_(shared ? shared->longest() : 0), shared_(std::move(shared)) {
  for (const Entry& entry : entries) {
    sparse_[key(entry.before, entry.after)] = entry.time;
    longest_ = std::max(longest_, entry.time);
  }
  const uint64_t size = key(families, 0);
  if (size > kMaxDenseSetups / tables) return;
  dense_.resize(size);
  for (int before = kNone; before < families; ++before) {
    for (int after = 0; after < families; ++after) dense_[key(before, after)] = sparse_time(before, after);
  }
}

Time SetupTable::sparse_time(int before, int after) const {
  const auto found = sparse_.find(key(before, after));
  return found != sparse_.end() ? found->second : shared_ ? shared_->time(before, after) : 0;
}

}  // namespace shopsat
