#include "search/papers/tree/nogoods.hpp"

namespace shopsat {

namespace {

constexpr Clauses::Info kNogood{.levels = 1};

// The new nogoods share their beginnings, so one walk along the path tests a clause against them all.
void remove_subsumed(Kernel& kernel, const std::vector<Step>& path) {
  const std::span<const Clauses::Info> infos = kernel.clauses.infos();
  std::vector<bool> keep(infos.size(), true);
  std::vector<int> last_seen_in(kernel.trail.views(), -1);
  for (int index = 0; index < count(infos); ++index) {
    if (infos[index].levels == 0) continue;
    for (Literal literal : kernel.clauses.literals(infos[index].position)) last_seen_in[literal.view] = index;
    for (const Step& step : path) {
      if (!step.refutation && last_seen_in[negative(step.literal.view)] != index) break;
      if (step.refutation && last_seen_in[step.literal.view] == index) keep[index] = false;
    }
  }
  if (std::ranges::count(keep, false) > 0) kernel.retain_clauses(keep);
}

}  // namespace

void record_nogoods(Kernel& kernel, const std::vector<Step>& path, Literal premise, bool subsumption) {
  if (subsumption && kernel.propagate() && kernel.trail.holds(premise)) remove_subsumed(kernel, path);
  std::vector<Literal> clause{~premise};
  for (const Step& step : path) {
    clause.push_back(step.refutation ? step.literal : ~step.literal);
    if (!step.refutation) continue;
    kernel.add_clause(std::vector(clause.rbegin(), clause.rend()), kNogood);
    clause.pop_back();
  }
}

}  // namespace shopsat
