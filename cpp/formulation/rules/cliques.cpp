#include "formulation/rules/cliques.hpp"

#include <algorithm>
#include <numeric>

#include "propagators/usage.hpp"

namespace shopsat {

Cliques::Cliques(Kernel& kernel, Formulation& model, const std::string& reason, std::vector<Holding> uses, int capacity)
    : kernel_(kernel),
      model_(model),
      ground_(kernel.grounds.add(reason)),
      uses_(std::move(uses)),
      capacity_(capacity),
      start_(uses_.size()),
      end_(uses_.size()),
      by_start_(uses_.size()) {
  std::ranges::stable_sort(uses_, std::greater(), &Holding::amount);
  std::iota(by_start_.begin(), by_start_.end(), 0);
  by_end_ = by_start_;
}

void Cliques::read_starts() {
  kernel_.count_work(count(uses_) / kUsagesPerBound);
  for (int use = 0; use < count(uses_); ++use) {
    start_[use] = kernel_.trail.low(model_.start[uses_[use].op]);
    end_[use] = kernel_.trail.low(model_.end[uses_[use].op]);
  }
  resort(by_start_, start_.data());
}

std::optional<Clique> Cliques::earliest() {
  read_starts();
  resort(by_end_, end_.data());
  Sum held = 0;
  auto ending = by_end_.begin();
  for (int starting : by_start_) {
    for (; ending != by_end_.end() && end_[*ending] <= start_[starting]; ++ending) held -= amount(*ending);
    held += amount(starting);
    if (held > capacity_) return running_at(start_[starting]);
  }
  return std::nullopt;
}

void Cliques::add_member(Clique& clique, int use) const {
  clique.ops.push_back(uses_[use].op);
  if (uses_[use].holds != kTrue) clique.holds.push_back(uses_[use].holds);
}

Clique Cliques::running_at(Time time) const {
  Clique clique{time, {}, {}};
  for (int use = 0, left = capacity_; left >= 0; ++use) {
    if (time < start_[use] || end_[use] <= time || amount(use) == 0) continue;
    add_member(clique, use);
    left -= uses_[use].amount;
  }
  return clique;
}

// An operation holds nothing on a machine where it takes no time, so the choice of one that has such a way is cited.
void Cliques::cite_member(const Clique& /*clique*/, int op) {
  for (Literal instant : instant_choices(model_, op)) conflict_.push_back(~instant);
}

void Cliques::refute(const Clique& clique) {
  conflict_ = clique.holds;
  for (int a : clique.ops) {
    for (int b : clique.ops) {
      if (a != b) conflict_.push_back(~model_.hand_overs.get(a, b));
    }
    cite_member(clique, a);
    kernel_.precedences.risen.add(model_.end[a].view);  // which blocks the hand-overs that are newer than its bound
  }
  kernel_.wake(id);
}

bool Cliques::propagate() {
  const auto holds = [&](Literal literal) { return kernel_.trail.holds(literal); };
  if (conflict_.empty() || !std::ranges::all_of(conflict_, holds)) return true;
  kernel_.stored.begin();
  for (Literal literal : conflict_) kernel_.stored.add(literal);
  return kernel_.trail.set(kFalse, kernel_.stored.finish(ground_));
}

}  // namespace shopsat
