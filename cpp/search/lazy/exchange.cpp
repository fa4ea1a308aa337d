#include "search/lazy/exchange.hpp"

#include <algorithm>
#include <stdexcept>

namespace shopsat {

namespace {
constexpr int kCapacity = 10'000;  // clauses; a member that falls further behind misses the oldest
}

ClauseExchange::Member ClauseExchange::join(int views, Sum limit) {
  const std::lock_guard lock(mutex_);
  if (members_ == 0) numbering_ = {views, limit};
  if (numbering_ != std::pair(views, limit)) throw std::logic_error("searches that share clauses must be built alike");
  return {members_++};
}

std::vector<SharedClause> ClauseExchange::trade(Member& member, std::vector<SharedClause>& written, Sum limit) {
  const std::lock_guard lock(mutex_);
  std::ranges::move(written, std::back_inserter(clauses_));
  written.clear();
  for (; count(clauses_) > kCapacity; ++dropped_) clauses_.pop_front();
  std::vector<SharedClause> received;
  for (member.next = std::max(member.next, dropped_); member.next < dropped_ + count(clauses_); ++member.next) {
    const SharedClause& clause = clauses_[member.next - dropped_];
    if (clause.limit < limit) break;
    if (clause.author != member.id) received.push_back(clause);
  }
  return received;
}

}  // namespace shopsat
