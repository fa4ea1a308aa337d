#include "search/local/order/sequence.hpp"

namespace shopsat::order {
namespace {
constexpr int kCopiesInEffort = 8;  // jobs that are copied, compared or passed over for one unit
}

void Sequence::changed(int first, int end) {
  same_front_ = std::min(same_front_, first);
  same_back_ = std::min(same_back_, size() - end);
  spend((size() - first) / kCopiesInEffort);
}

void Sequence::assign(const std::vector<int>& jobs) {
  const int front = static_cast<int>(std::ranges::mismatch(jobs, jobs_).in1 - jobs.begin());
  const auto back = std::mismatch(jobs.rbegin(), jobs.rend(), jobs_.rbegin(), jobs_.rend()).first;
  jobs_ = jobs;
  changed(front, static_cast<int>(jobs.rend() - back));
  spend(4 * size() / kCopiesInEffort);
}

void Sequence::insert(int place, std::span<const int> jobs) {
  jobs_.insert(jobs_.begin() + place, jobs.begin(), jobs.end());
  changed(place, place + count(jobs));
}

void Sequence::erase(Block block) {
  jobs_.erase(jobs_.begin() + block.first, jobs_.begin() + block.end);
  changed(block.first, block.first);
}

void Sequence::apply(const Trade& trade) {
  if (!trade.moves()) return;
  std::rotate(jobs_.begin() + trade.first, jobs_.begin() + trade.middle, jobs_.begin() + trade.end);
  changed(trade.first, trade.end);
}

// The blocks that begin with the job, from the shortest on, until one gains.
Trade Sequence::best_move_at(int job, Sum cost) {
  const int first = static_cast<int>(std::ranges::find(jobs_, job) - jobs_.begin());
  spend(2 * first / kCopiesInEffort);
  const int64_t last = effort_ + kMostEffort;
  Trade best{.cost = cost};
  for (int end = first + 1; end <= std::min(first + tactics_.longest_block, size()) && effort_ < last; ++end) {
    const Trade trade = best_move({first, end}, tactics_.reach, best.cost);
    if (trade.cost < best.cost || trade.moves()) best = trade;
    if (best.cost < cost) break;
  }
  return best;
}

}  // namespace shopsat::order
