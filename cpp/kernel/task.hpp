#pragma once

#include <algorithm>
#include <vector>

#include "kernel/trail.hpp"

namespace shopsat {

// An operation as a resource sees it. A rule that raises earliest starts lowers latest ends when given the mirrors.
struct Task {
  Term start;
  Time duration;

  Term end() const { return start + duration; }
  Task mirror() const { return {-end(), duration}; }
};

inline std::vector<Task> mirrors(std::vector<Task> tasks) {
  for (Task& task : tasks) task = task.mirror();
  return tasks;
}

// Sorts `order` by `key`. It is the order of the last call, and so nearly sorted: insertion is the fastest way.
// Where it turns out not to be, merging takes over.
inline void resort(std::vector<int>& order, const Time* key) {
  constexpr int kMostMoves = 64;
  for (int sorted = 1; sorted < count(order); ++sorted) {
    const int item = order[sorted];
    int place = sorted;
    for (; place > 0 && key[order[place - 1]] > key[item]; --place) order[place] = order[place - 1];
    order[place] = item;
    if (sorted - place <= kMostMoves) continue;
    std::ranges::stable_sort(order, {}, [&](int task) { return key[task]; });
    return;
  }
}

}  // namespace shopsat
