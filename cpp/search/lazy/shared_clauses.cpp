#include "search/lazy/shared_clauses.hpp"

namespace shopsat {

namespace {
constexpr int kMostLevels = 8;  // that a clause may span, to be passed on
}

void SharedClauses::offer(const Learnt& learnt, Sum limit) {
  const auto common = [&](Literal literal) { return literal.view < views_; };
  if (learnt.levels > kMostLevels || !std::ranges::all_of(learnt.literals, common)) return;
  written_.push_back({learnt.literals, learnt.levels, limit, member_.id, log_ ? log_->author() : 0, learnt.proof});
}

void SharedClauses::trade(Sum limit, int64_t conflict) {
  if (log_) log_->flush();
  for (const SharedClause& clause : exchange_.trade(member_, written_, limit)) {
    const ProofId proof = log_ ? log_->import(clause.literals, clause.log, clause.proof) : 0;
    kernel_.add_clause(clause.literals, {clause.levels, conflict, conflict, proof});
  }
}

}  // namespace shopsat
