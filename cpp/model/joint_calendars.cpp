#include "model/joint_calendars.hpp"

#include <algorithm>
#include <iterator>

namespace shopsat {

const Calendar* JointCalendars::joined(const Calendar* one, const Calendar* other) {
  const std::lock_guard lock(mutex_);
  const Calendar*& found = by_pair_[{one, other}];
  if (found != nullptr) return found;
  std::vector<Break> breaks;
  std::ranges::set_union(one->breaks(), other->breaks(), std::back_inserter(breaks));
  return found = &by_breaks_.try_emplace(breaks, breaks).first->second;
}

}  // namespace shopsat
