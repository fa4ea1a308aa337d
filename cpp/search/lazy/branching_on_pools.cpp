// The part of Branching for pools that the disjuncts do not settle.
//
// It decides hand-overs, and no start time but the end of an absence. The opposite of "start now" is "start a tick
// later", so a search that branched on times would take longer the finer the tick.
#include "search/lazy/branching.hpp"

namespace shopsat {

// It turns to the clique that comes first in time, and among those to the smallest.
std::optional<Literal> Branching::choose_hand_over(Aim aim) {
  const auto place = [](const Clique& clique) { return std::pair(clique.time, clique.ops.size()); };
  std::optional<Clique> first;
  Cliques* overloaded = nullptr;
  for (Cliques* pool : formulation_.cliques) {
    std::optional<Clique> clique = pool->earliest();
    if (!clique || (first && place(*first) <= place(*clique))) continue;
    first = std::move(clique);
    overloaded = pool;
  }
  if (!first) return std::nullopt;
  if (const std::optional<Literal> later = start_after(*first, aim, false)) return later;
  if (const std::optional<Literal> best = best_hand_over(*first, aim)) return best;
  if (const std::optional<Literal> later = start_after(*first, aim, true)) return later;
  overloaded->refute(*first);
  return kFalse;
}

// Where the pool is too small only for a while, one of them may start after that: the one with the most room. It goes
// before a hand-over if the guide has it so, or if no operation of the clique could end sooner.
std::optional<Literal> Branching::start_after(const Clique& clique, Aim aim, bool is_last_resort) const {
  if (clique.until == kNone) return std::nullopt;
  const bool is_guided = aim == Aim::find && !guide_.empty() && !is_last_resort;
  const auto room = [&](int op) {
    return std::min(trail_.high(formulation_.start[op]), is_guided ? guide_.start[op] : formulation_.shop.horizon);
  };
  const auto ends_sooner = [&](int op) { return trail_.low(formulation_.end[op]) < clique.until; };
  const int op = std::ranges::max(clique.ops, {}, room);
  if (room(op) < clique.until || (!is_last_resort && !is_guided && std::ranges::any_of(clique.ops, ends_sooner)))
    return std::nullopt;
  return at_least(formulation_.start[op], clique.until);
}

std::optional<Literal> Branching::best_hand_over(const Clique& clique, Aim aim) {
  std::optional<Merit> best;
  std::pair<int, int> chosen;
  for (int a : clique.ops) {
    for (int b : clique.ops) {
      if (a == b) continue;
      const Merit merit = merit_of(a, b, aim);
      if ((best && merit <= *best) || !formulation_.hand_overs.possible(a, b)) continue;
      best = merit;
      chosen = {a, b};
    }
  }
  return best ? std::optional(formulation_.hand_overs.get(chosen.first, chosen.second)) : std::nullopt;
}

// Of the guide's own hand-overs, the closest delays b the furthest, and so leaves the fewest decisions to come.
Branching::Merit Branching::merit_of(int a, int b, Aim aim) const {
  const HandOvers& hand_overs = formulation_.hand_overs;
  const Term first = formulation_.start[a];
  if (aim == Aim::refute) {
    const View boolean = hand_overs.find(a, b).value_or(kTrue).view;
    return {score({boolean, first.view, formulation_.start[b].view, kNone}), -hand_overs.slack(a, b)};
  }
  if (guide_.empty()) return {hand_overs.slack(a, b), 0};
  const Sum wait = Sum{guide_.start[b]} - guide_.start[a] - (trail_.low(formulation_.end[a]) - trail_.low(first));
  return {std::min<Sum>(wait, 0), -wait};
}

}  // namespace shopsat
