#include "kernel/side.hpp"

namespace shopsat {
namespace {

Side make_side(const Trail& trail, Reversible& cells, const std::vector<Task>& tasks, bool with_idle) {
  Side side{};
  side.size = count(tasks);
  side.words = (side.size + kWordBits - 1) / kWordBits;
  side.stride = (side.size + kLanes - 1) / kLanes * kLanes;
  side.first_start = cells.allocate(side.stride, 0);
  side.first_row = cells.allocate(side.size * side.words, 0);
  side.idle_stride = with_idle ? side.stride : 0;
  side.idle.resize(with_idle ? side.size * side.stride : side.stride);
  side.precedes.resize(side.size * side.size, kFalse.view);
  for (const Task& task : tasks) {
    const int slot = count(side.start);
    cells.set(side.first_start + slot, trail.low(task.start));
    side.start.push_back(task.start);
    side.duration.push_back(task.duration);
  }
  side.duration.resize(side.stride);
  return side;
}

}  // namespace

std::array<Side, 2> make_sides(const Trail& trail, Reversible& cells, const std::vector<Task>& tasks,
                               const std::vector<Task>& mirrored, const std::vector<Literal>& precedes,
                               const Times& idle) {
  const int size = count(tasks);
  std::array sides{make_side(trail, cells, tasks, !idle.empty()), make_side(trail, cells, mirrored, !idle.empty())};
  auto& [forward, backward] = sides;
  forward.opposite_start = backward.first_start;
  forward.opposite_row = backward.first_row;
  backward.opposite_start = forward.first_start;
  backward.opposite_row = forward.first_row;
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size; ++b) {
      if (a == b) continue;
      forward.precedes[a * size + b] = backward.precedes[b * size + a] = precedes[a * size + b].view;
      if (!idle.empty())
        forward.idle[a * forward.stride + b] = backward.idle[b * forward.stride + a] = idle[a * size + b];
      if (precedes[a * size + b] == kTrue) record_order(cells, forward, a, b);
    }
  }
  return sides;
}

}  // namespace shopsat
