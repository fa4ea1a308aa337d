#include "plan/grafts.hpp"

#include <algorithm>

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
    cutting.ops.push_back(op);
    cutting.choices.push_back(other.choice[op]);
    furthest = std::max(furthest, plan.position(op));
    if (furthest >= cutting.first + count(cutting.ops)) continue;
    if (count(cutting.ops) <= kLongestGraft && plan.work() < last_work) {
      const Rank before = plan.rank();
      put_in(plan, cutting);
      plan.retime({0, 0}, 0) && plan.rank() < before ? plan.keep() : plan.undo();
    }
    cutting.first = furthest + 1;
    cutting.ops.clear();
    cutting.choices.clear();
  }
}

}  // namespace

Cutting cutting_of(const Plan& plan, Window window) {
  Cutting cutting{window.first, {}, {}};
  for (int position = window.first; position < window.end; ++position) {
    cutting.ops.push_back(plan.at(position));
    cutting.choices.push_back(plan.choice(plan.at(position)));
  }
  return cutting;
}

void put_in(Plan& plan, const Cutting& cutting) {
  for (int place = 0; place < count(cutting.ops); ++place) {
    const int op = cutting.ops[place];
    if (plan.position(op) != cutting.first + place || plan.choice(op) != cutting.choices[place])
      plan.place(op, cutting.first + place, cutting.choices[place]);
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

}  // namespace shopsat
