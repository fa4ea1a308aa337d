#include "proof/checker/unit_propagation.hpp"

#include <algorithm>

namespace shopsat::checker {

void UnitPropagation::reserve(Literal largest) {
  const size_t literals = size_t{largest | 1} + 1;
  if (literals <= values_.size()) return;
  values_.resize(literals);
  short_.resize(literals);
  watches_.resize(literals);
  trail_.resize(literals / 2);
}

size_t UnitPropagation::add(Clause clause) {
  if (refuted_ || std::ranges::any_of(clause, [&](Literal literal) { return is_true(literal); })) return kShort;
  open_.clear();
  std::ranges::copy_if(clause, std::back_inserter(open_), [&](Literal literal) { return !is_false(literal); });
  const size_t size = open_.size();
  if (size < 2) {
    refuted_ = size == 0 || !assign(open_[0]) || !propagate();
    return kShort;
  }
  if (size <= 3) {
    for (size_t own = 0; own < size; ++own) {
      short_[open_[own]].push_back({open_[(own + 1) % size], open_[(own + size - 1) % size]});
    }
    return kShort;
  }
  const size_t handle = long_.size();
  long_.push_back(static_cast<Literal>(size));
  long_.insert(long_.end(), open_.begin(), open_.end());
  watches_[open_[0]].push_back({open_[1], handle});
  watches_[open_[1]].push_back({open_[0], handle});
  return handle;
}

void UnitPropagation::remove(size_t handle) { long_[handle] = 0; }

bool UnitPropagation::implies(Clause clause) {
  if (refuted_) return true;
  const size_t fixed = assigned_;
  const bool conflict =
      !std::ranges::all_of(clause, [&](Literal literal) { return assign(literal ^ 1); }) || !propagate();
  while (assigned_ > fixed) {
    const Literal literal = trail_[--assigned_];
    values_[literal] = values_[literal ^ 1] = 0;
  }
  propagated_ = fixed;
  return conflict;
}

// Returns false if the literal is false.
inline bool UnitPropagation::assign(Literal literal) {
  if (values_[literal] != 0) return is_true(literal);
  values_[literal] = 1;
  values_[literal ^ 1] = -1;
  trail_[assigned_++] = literal;
  return true;
}

bool UnitPropagation::propagate() {
  while (propagated_ < assigned_) {
    const Literal falsified = trail_[propagated_++] ^ 1;
    if (!visit_short(falsified) || !visit_long(falsified)) return false;
  }
  return true;
}

// The two others' values add up to less than 0 exactly if one is false and neither is true.
inline bool UnitPropagation::visit_short(Literal falsified) {
  const int16_t* const values = values_.data();
  for (const auto [first, second] : short_[falsified]) {
    if (values[first] + values[second] >= 0 && (first != second || values[first] != 0)) [[likely]]
      continue;
    if (!assign(values[first] < 0 ? second : first)) return false;
  }
  return true;
}

inline bool UnitPropagation::visit_long(Literal falsified) {
  std::vector<Watch>& watches = watches_[falsified];
  for (size_t index = 0; index < watches.size(); ++index) {
    Watch& watch = watches[index];
    if (is_true(watch.blocker)) continue;
    const std::span clause(&long_[watch.handle + 1], long_[watch.handle]);
    if (!clause.empty()) {
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      watch.blocker = clause[0];
      if (is_true(clause[0])) continue;
      const auto other =
          std::find_if(clause.begin() + 2, clause.end(), [&](Literal literal) { return !is_false(literal); });
      if (other == clause.end()) {
        if (!assign(clause[0])) return false;
        continue;
      }
      std::swap(clause[1], *other);
      watches_[clause[1]].push_back(watch);
    }
    watch = watches.back();
    watches.pop_back();
    --index;
  }
  return true;
}

}  // namespace shopsat::checker
