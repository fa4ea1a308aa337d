// The working time that a machine and a crew have in common. There are too many crews to make them all beforehand.
#pragma once

#include <map>
#include <mutex>

#include "model/calendar.hpp"

namespace shopsat {

// Threads may share it. The calendars that it is given must outlive it.
class JointCalendars {
 public:
  // With the breaks of both. Either may be missing.
  const Calendar* of(const Calendar* one, const Calendar* other) {
    return one == nullptr || one == other ? other : other == nullptr ? one : joined(one, other);
  }

 private:
  const Calendar* joined(const Calendar* one, const Calendar* other);

  std::mutex mutex_;
  std::map<std::pair<const Calendar*, const Calendar*>, const Calendar*> by_pair_;
  std::map<std::vector<Break>, Calendar> by_breaks_;
};

}  // namespace shopsat
