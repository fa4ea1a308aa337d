#include "proof/checker/certificate/crews.hpp"

#include <set>

namespace shopsat::checker {
namespace {

// Gives people to needs, by augmenting paths. Whoever has been given a place keeps one. So the order in which people
// are offered says who is preferred, and no matching has more of the first few.
class Matching {
 public:
  void add(std::span<const Need> needs) {
    for (const Need& need : needs) {
      crews_.push_back({&need, {}});
      vacant_ += need.count;
    }
  }

  bool offer(int person) {
    std::vector<bool> tried(crews_.size());
    const bool placed = vacant_ > 0 && place(person, tried);
    vacant_ -= placed;
    return placed;
  }

  bool is_complete() const { return vacant_ == 0; }

 private:
  bool place(int person, std::vector<bool>& tried) {
    for (size_t index = 0; index < crews_.size(); ++index) {
      auto& [need, crew] = crews_[index];
      if (tried[index] || !std::ranges::binary_search(need->people, person)) continue;
      tried[index] = true;
      if (std::ssize(crew) < need->count) return crew.push_back(person), true;
      for (int& other : crew) {
        if (place(other, tried)) return other = person, true;
      }
    }
    return false;
  }

  std::vector<std::pair<const Need*, std::vector<int>>> crews_;
  Number vacant_ = 0;
};

}  // namespace

Crews::Crews(const Statement& shop) : shop_(shop), first_(shop.ops.size() + 1), on_(shop.pools.size()) {
  for (int pool = 0; pool < std::ssize(shop.pools); ++pool) {
    for (const auto& [op, amount] : shop.pools[pool].needs) holds_.push_back({op, pool, amount, true, true});
  }
  for (int op = 0; op < std::ssize(shop.ops) && !shop.needs.empty(); ++op) {
    for (int person : candidates(op)) holds_.push_back({op, person, 1, false, false});
  }
  std::ranges::sort(holds_, {}, [](const Hold& hold) { return std::pair(hold.op, hold.pool); });
  for (const Hold& hold : holds_) ++first_[hold.op + 1];
  for (size_t op = 0; op < shop.ops.size(); ++op) first_[op + 1] += first_[op];
  for (int index = 0; index < std::ssize(holds_); ++index) {
    Hold& hold = holds_[index];
    on_[hold.pool].push_back(index);
    hold.sure = hold.by_name || least_of(hold.op, [&](int person) { return person == hold.pool; }) > 0;
  }
}

std::span<const Need> Crews::needs_of(int op) const { return std::ranges::equal_range(shop_.needs, op, {}, &Need::op); }

std::vector<int> Crews::candidates(int op) const {
  std::set<int> people;
  for (const Need& need : needs_of(op)) people.insert(need.people.begin(), need.people.end());
  return {people.begin(), people.end()};
}

int Crews::find(int op, int pool) const {
  const auto own = holds_of(op);
  const auto found = std::ranges::lower_bound(own, pool, {}, [&](int hold) { return holds_[hold].pool; });
  return found != own.end() && holds_[*found].pool == pool ? *found : kAbsent;
}

bool Crews::can_form(int op, const std::function<bool(int)>& wanted, const std::function<bool(int)>& allowed) const {
  Matching matching;
  matching.add(needs_of(op));
  for (int hold : holds_of(op)) {
    if (!holds_[hold].by_name && wanted(hold) && !matching.offer(holds_[hold].pool)) return false;
  }
  for (int hold : holds_of(op)) {
    if (!holds_[hold].by_name && !wanted(hold) && allowed(hold)) matching.offer(holds_[hold].pool);
  }
  return matching.is_complete();
}

Number Crews::least_of(int op, const std::function<bool(int)>& is_one) const {
  Matching matching;
  matching.add(needs_of(op));
  const std::span own(holds_.begin() + first_[op], holds_.begin() + first_[op + 1]);
  for (const Hold& hold : own) {
    if (!hold.by_name && !is_one(hold.pool) && !matching.is_complete()) matching.offer(hold.pool);
  }
  return std::ranges::count_if(
      own, [&](const Hold& hold) { return is_one(hold.pool) && (hold.by_name || matching.offer(hold.pool)); });
}

bool Crews::can_meet(int a, int b) const {
  Matching matching;
  std::map<int, Number> named;  // by each pool that one of them may hold
  for (int op : {a, b}) {
    matching.add(needs_of(op));
    for (int hold : holds_of(op)) named[holds_[hold].pool] += holds_[hold].by_name * holds_[hold].amount;
  }
  for (const auto& [pool, amount] : named) {
    if (amount > shop_.pools[pool].capacity) return false;
    if (amount == 0) matching.offer(pool);
  }
  return matching.is_complete();
}

}  // namespace shopsat::checker
