// The layout of a resource that runs one task at a time.
//
// It keeps its tasks' bounds side by side and their orders as bit sets. One vector comparison then finds the few tasks
// that a new bound affects, where a loop over the pairs would mispredict a branch at each.
#pragma once

#include <algorithm>
#include <array>

#include "kernel/precedences.hpp"
#include "kernel/reversible.hpp"
#include "kernel/task.hpp"
#include "support/lanes.hpp"

namespace shopsat {

inline constexpr int kWordBits = 32;

// A resource, in one direction of time. The other direction has the tasks' mirrors, and every order reversed.
struct Side {
  int size;
  int words;           // per row of bits
  int stride;          // the size, rounded up to whole vectors
  int first_start;     // cell: each task's earliest start
  int first_row;       // cell: for each task, the set of those that it precedes
  int opposite_start;  // the same two of the other direction
  int opposite_row;
  int idle_stride;  // 0 if all rows of `idle` are the same
  std::vector<Term> start;
  std::vector<Time> duration;
  std::vector<Time> idle;
  std::vector<View> precedes;  // [a * size + b]: the Boolean's view that puts a before b

  // Only where tasks are optional.
  std::vector<Literal> present;
  Times never;      // by task: the bound of its start that says it is absent
  int present_row;  // cells: the set of those that are sure to run
  int absent_row;

  bool optional() const { return !present.empty(); }
  Task task(int slot) const { return {start[slot], duration[slot]}; }
  Literal before(int a, int b) const { return boolean_literal(precedes[a * size + b]); }
  Time gap(int a, int b) const { return duration[a] + idle[a * idle_stride + b]; }
  [[gnu::always_inline]] Arc arc(int a, int b) const {
    return {start[a].view, start[b].view, gap(a, b) + start[a].offset - start[b].offset, precedes[a * size + b]};
  }
};

// The forward side and the backward one. Both matrices are indexed [a * n + b]. `idle` is the time between a's end and
// b's start if a comes first, and may be empty.
std::array<Side, 2> make_sides(const Trail& trail, Reversible& cells, const std::vector<Task>& tasks,
                               const std::vector<Task>& mirrored, const std::vector<Literal>& precedes,
                               const Times& idle);

// A row of cells is a set of tasks.
inline bool contains(const Reversible& cells, int row, int task) {
  return cells[row + task / kWordBits] >> task % kWordBits & 1;
}

[[gnu::always_inline]] inline void insert(Reversible& cells, int row, unsigned task) {
  const int cell = row + static_cast<int>(task / kWordBits);
  cells.set(cell, cells[cell] | static_cast<int32_t>(1U << task % kWordBits));
}

[[gnu::always_inline]] inline void record_order(Reversible& cells, const Side& side, int a, int b) {
  insert(cells, side.first_row + a * side.words, b);
  insert(cells, side.opposite_row + b * side.words, a);
}

struct Affected {
  uint32_t late;        // the tasks that could start before the end
  uint32_t impossible;  // those that must
};

// Compares end + idle with the earliest and latest starts of up to 32 tasks.
inline Affected compare(Time end, const Time* idle, const Time* earliest, const Time* mirrored, const Time* duration,
                        int tasks) {
  Affected affected{0, 0};
  for (int first = 0; first < tasks; first += kQuad) {
    const Quad ready = end + quad_at(idle + first);
    affected.late |= bits_of(ready > quad_at(earliest + first)) << first;
    affected.impossible |= bits_of(ready > -quad_at(mirrored + first) - quad_at(duration + first)) << first;
  }
  return affected;
}

// The bits of a word whose first `tasks` are tasks, without the one at `own`, which may lie outside the word.
inline uint32_t others(int tasks, int own) {
  const uint32_t all = ~0U >> (kWordBits - std::min(tasks, kWordBits));
  return static_cast<unsigned>(own) < kWordBits ? all & ~(1U << own) : all;
}

}  // namespace shopsat
