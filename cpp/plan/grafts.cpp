#include "plan/grafts.hpp"

#include <algorithm>

#include "plan/waits.hpp"

namespace shopsat {
namespace {

constexpr int kLongestGraft = 2000;  // operations; putting one in may take the square of that
constexpr int kGraftWork = 3;        // for each operation of the plan, by all grafts together

void graft(Plan& plan, const Schedule& other) {
  const Shop& shop = plan.shop();
  if (shop.has(Feature::permutation)) return;  // a stretch may cut through a pair of jobs
  const int64_t last_work = plan.work() + int64_t{kGraftWork} * shop.size();
  tidy(plan, {0, shop.size()});
  Cutting cutting;
  int furthest = 0;
  for (int op : in_time_order(shop, other.start)) {
    cutting.add(shop, other, op, other.start[op], other.start[op]);
    furthest = std::max(furthest, plan.position(op));
    if (furthest >= cutting.first + count(cutting.entries)) continue;
    if (count(cutting.entries) <= kLongestGraft && plan.work() < last_work) {
      const Rank before = plan.rank();
      put_in(plan, cutting);
      plan.retime({0, 0}, 0) && plan.rank() < before ? plan.keep() : plan.undo();
    }
    cutting.first = furthest + 1;
    cutting.entries.clear();
    cutting.seats.clear();
  }
}

}  // namespace

void Cutting::add(const Shop& shop, const Schedule& schedule, int op, Time wait, Sum label) {
  entries.push_back({op, schedule.choice[op], wait, label});
  for (const Need& need : shop.needs(op)) {
    for (int entry = need.first_entry; entry < need.first_entry + need.seats; ++entry)
      seats.push_back({op, entry, schedule.choice[entry]});
  }
}

Cutting cutting_of(const Plan& plan, Window window) {
  Cutting cutting{window.first, {}};
  for (int position = window.first; position < window.end; ++position) {
    const int op = plan.at(position);
    cutting.add(plan.shop(), plan.schedule(), op, plan.wait(op), plan.label(op));
  }
  return cutting;
}

void put_in(Plan& plan, const Cutting& cutting) {
  for (int place = 0; place < count(cutting.entries); ++place) {
    const auto [op, choice, wait, label] = cutting.entries[place];
    if (plan.position(op) != cutting.first + place || plan.choice(op) != choice)
      plan.place(op, cutting.first + place, choice);
    if (!plan.shop().is_regular) plan.wait_for(op, wait);
    if (plan.shop().batch_kind(choice) != kNone && plan.label(op) != label) plan.relabel(op, label);
  }
  for (const auto [op, entry, option] : cutting.seats) {
    if (plan.schedule().choice[entry] != option) plan.seat(op, entry, option);
  }
}

void tidy(Plan& plan, Window window) {
  for (int position = window.first + 1; position < window.end; ++position) {
    const int op = plan.at(position);
    int target = position;
    while (target > window.first && plan.start(plan.at(target - 1)) > plan.start(op)) --target;
    if (target < position) plan.place(op, target, plan.choice(op));
  }
  plan.keep_unless_worse();
}

void merge(Plan& plan, const Schedule& other) {
  if (plan.empty()) return plan.assign(other);
  const Rank before = plan.rank();
  if (before <= rank_of(plan.shop(), other)) return graft(plan, other);
  const Schedule own = plan.schedule();
  plan.assign(other);
  plan.rank() < before ? graft(plan, own) : plan.assign(own);
}

// Finding the waits takes long in a large shop, and is not worth it for a schedule that loses in an earlier rank.
void merge_untimed(Plan& plan, const Schedule& other) {
  const Shop& shop = plan.shop();
  if (shop.is_regular) return merge(plan, other);
  if (plan.empty() || untimed_rank_of(shop, other, shop.ends(other)).surplus <= std::max<Sum>(plan.rank().surplus, 0))
    merge(plan, retimed(shop, other));
}

}  // namespace shopsat
