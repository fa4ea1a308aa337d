#include "plan/waits.hpp"

namespace shopsat {
namespace {

constexpr int kLongestBlock = 30;  // operations that go earlier together
constexpr int kStrideCut = 4;      // of a stride, after it has brought nothing

bool shorten_waits(Plan& plan, int op, Sum by) {
  const Shop& shop = plan.shop();
  bool changed = false;
  for (int length = 0; length < kLongestBlock && by > 0; ++length) {
    const Sum start = std::max<Sum>(plan.start(op) - by, 0);
    if (plan.wait(op) > start) changed |= plan.wait_for(op, static_cast<Time>(start));
    const int before = plan.sequences()[op].before;
    if (before == kNone) break;
    by = std::min(by, plan.end(before) + shop.setup(plan.choice(before), plan.choice(op)) - start);
    op = before;
  }
  return changed;
}

bool gains_at(Plan& plan, int op, Sum start) {
  const Rank before = plan.rank();
  const bool gains = aim_at(plan, op, start) && plan.retime({0, 0}, 0) && plan.rank() < before;
  gains ? plan.keep() : plan.undo();
  return gains;
}

// Its stride doubles while it gains.
void slide(Plan& plan, int op, int direction) {
  for (auto stride = static_cast<Sum>(plan.shop().mean_duration()); stride > 0;) {
    const bool gains = gains_at(plan, op, plan.start(op) + direction * stride);
    stride = gains ? 2 * stride : std::max<Sum>(stride / kStrideCut, stride > 1);
  }
}

}  // namespace

bool aim_at(Plan& plan, int op, Sum start) {
  if (start < plan.start(op)) return shorten_waits(plan, op, plan.start(op) - start);
  return plan.wait_for(op, static_cast<Time>(std::min<Sum>(start, plan.shop().horizon)));
}

void time_well(Plan& plan, Window window) {
  const Shop& shop = plan.shop();
  if (shop.is_regular) return;
  for (int position = window.end - 1; position >= window.first; --position) {
    const int op = plan.at(position);
    const Time longest = shop.wait(plan.choice(op), shop.horizon);
    if (longest <= plan.start(op) || (longest < shop.horizon && gains_at(plan, op, longest))) continue;
    slide(plan, op, 1);
  }
  for (int position = window.first; position < window.end; ++position) {
    if (plan.wait(plan.at(position)) > 0) slide(plan, plan.at(position), -1);
  }
}

std::optional<Schedule> timed(const Shop& shop, const Schedule& schedule) {
  Plan plan(shop);
  plan.assign(schedule);
  if (plan.empty()) return std::nullopt;
  time_well(plan, {0, shop.size()});
  return plan.schedule();
}

}  // namespace shopsat
