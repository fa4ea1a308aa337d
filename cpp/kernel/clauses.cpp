#include "kernel/clauses.hpp"

#include <algorithm>
#include <utility>

namespace shopsat {

Reason Clauses::add(std::span<const Literal> literals, Info info) {
  assert(literals.size() >= 2);
  const int position = info.position = count(arena_);
  arena_.push_back({count(literals), count(infos_)});
  arena_.insert(arena_.end(), literals.begin(), literals.end());
  infos_.push_back(info);
  watch(literals[0], position, literals[1]);
  watch(literals[1], position, literals[0]);
  return {position, Reason::kClause};
}

bool Clauses::propagate(View view) {
  std::vector<Watch>& watches = watches_[view];
  const Time low = trail_.low(view);
  Watch* end = watches.data() + watches.size();
  bool consistent = true;
  for (Watch* current = watches.data(); current != end;) {
    if ((current->trigger > low) | trail_.holds(current->blocker)) {
      ++current;
      continue;
    }
    const int position = current->position;
    Literal* const clause = &arena_[position + 1];
    if (clause[0].view == negative(view)) std::swap(clause[0], clause[1]);
    current->blocker = clause[0];
    if (trail_.holds(clause[0])) {
      ++current;
      continue;
    }
    Literal* const clause_end = clause + arena_[position].view;
    Literal* other = clause + 2;
    while (other != clause_end && trail_.fails(*other)) ++other;
    if (other != clause_end) {
      std::swap(clause[1], *other);
      watch(clause[1], position, clause[0]);
      *current = *--end;
    } else if (trail_.set(clause[0], {position, Reason::kClause})) {
      ++current;
    } else {
      consistent = false;
      break;
    }
  }
  watches.resize(end - watches.data());
  return consistent;
}

void Clauses::explain(int position, View implied, Literals& out) const {
  for (Literal literal : literals(position)) {
    if (literal.view != implied) out.push(~literal);
  }
}

void Clauses::retain(const std::vector<bool>& keep, Journal* journal) {
  assert(trail_.level() == 0);
  const std::vector<Literal> old_arena = std::exchange(arena_, {});
  const std::vector<Info> old_infos = std::exchange(infos_, {});
  for (const Info& info : old_infos) {
    for (int slot : {1, 2}) watches_[negative(old_arena[info.position + slot].view)].clear();
  }
  arena_.reserve(old_arena.size());
  std::vector<Literal> open;
  for (size_t index = 0; index < old_infos.size(); ++index) {
    Info info = old_infos[index];
    const std::span clause(&old_arena[info.position + 1], old_arena[info.position].view);
    if (!keep[index] || std::ranges::any_of(clause, [&](Literal literal) { return trail_.holds(literal); })) continue;
    open.clear();
    std::ranges::copy_if(clause, std::back_inserter(open), [&](Literal literal) { return !trail_.fails(literal); });
    if (journal && open.size() < clause.size()) info.proof = journal->shorten(info.proof, clause);
    add(open, info);
  }
}

}  // namespace shopsat
