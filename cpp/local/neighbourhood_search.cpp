#include "local/neighbourhood_search.hpp"

#include <numeric>

namespace shopsat {

namespace {
constexpr double kFirstFree = 20;  // operations
constexpr double kAdaptation = 1.05;
constexpr int kConflicts = 100;  // for one neighbourhood
}  // namespace

NeighbourhoodSearch::NeighbourhoodSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop)
    : shop_(shop), stop_(stop), lazy_(shop, limit, {{.break_symmetry = false}, seed}, stop), random_(seed) {
  share_.fill(std::min(1.0, kFirstFree / shop.size()));
}

void NeighbourhoodSearch::guide(const Starts& starts) {
  best_ = starts;
  by_start_ = in_time_order(starts);
  lazy_.guide(starts);
}

// A neighbourhood that is refuted was too small, and one that is left open too large.
Answer NeighbourhoodSearch::probe(Sum limit, int64_t conflicts) {
  if (best_.empty()) return lazy_.probe(limit, conflicts);
  while (conflicts > 0 && !stop_.requested()) {
    const auto kind = static_cast<Kind>(random_.below(kKinds));
    const std::vector<Literal> kept = kept_orders(kind, choose_free(kind));
    const Answer answer = lazy_.probe_under(kept, limit, kConflicts);
    if (answer == Answer::found || (answer == Answer::refuted && kept.empty())) return answer;
    share_[kind] = std::clamp(answer == Answer::refuted ? share_[kind] * kAdaptation : share_[kind] / kAdaptation,
                              1.0 / shop_.size(), 1.0);
    conflicts -= kConflicts;
  }
  return Answer::undecided;
}

std::vector<bool> NeighbourhoodSearch::choose_free(Kind kind) {
  const auto some_of = [&](int all) {
    return std::clamp(static_cast<int>(share_[kind] * all + random_.fraction()), 1, all);
  };
  std::vector<bool> free(shop_.size());
  if (kind == kWindow) {
    const int size = some_of(shop_.size());
    const int first = std::clamp(random_.below(shop_.size()) - size / 2, 0, shop_.size() - size);
    for (int op : std::span(by_start_).subspan(first, size)) free[op] = true;
    return free;
  }
  std::vector<int> rank(kind == kJobs ? shop_.jobs.size() : shop_.machines.size());
  std::iota(rank.begin(), rank.end(), 0);
  random_.shuffle(rank);
  const int chosen = some_of(count(rank));
  for (int op = 0; op < shop_.size(); ++op)
    free[op] = rank[kind == kJobs ? shop_.ops[op].job : shop_.ops[op].machine] < chosen;
  return free;
}

// A window's operations stay between those before it and those after it. The orders do not bind the operators, so
// with operators nothing outside a window may start later than it did.
std::vector<Literal> NeighbourhoodSearch::kept_orders(Kind kind, const std::vector<bool>& free) const {
  const Formulation& formulation = lazy_.formulation();
  const bool confined = kind == kWindow && !formulation.rigid;
  std::vector<Literal> kept;
  for (const Disjunct& pair : formulation.disjuncts) {
    if (confined ? free[pair.a] && free[pair.b] : free[pair.a] || free[pair.b]) continue;
    kept.push_back(best_[pair.a] + pair.gap_after_a <= best_[pair.b] ? pair.a_first : ~pair.a_first);
  }
  for (int op = 0; op < shop_.size() && confined && shop_.operators; ++op) {
    if (!free[op]) kept.push_back(at_most(formulation.start[op], best_[op]));
  }
  return kept;
}

}  // namespace shopsat
