#include "proof/log/drat_log.hpp"

namespace shopsat {

DratLog::DratLog(const Formulation& formulation, const VariableMap& map)
    : kernel_(formulation.kernel), base_(variable_of(kernel_.trail.views())) {
  formulation.shop.checked(kSupported);
  for (int op = 0; op < count(formulation.start); ++op) {
    base_[variable_of(formulation.start[op].view)] = map.starts.at(op) + formulation.start[op].offset;
  }
  for (int index = 0; index < count(formulation.disjuncts); ++index) {
    base_[variable_of(formulation.disjuncts[index].a_first.view)] = map.disjuncts.at(index) - 1;
  }
  for (int index = 0; index < count(formulation.successions); ++index) {
    base_[variable_of(formulation.successions[index].literal.view)] = map.successions.at(index) - 1;
  }
  for (View view = 0; view < kernel_.trail.views(); ++view) logged_bounds_.push_back(kernel_.trail.low(view));
}

std::string DratLog::line(std::span<const Literal> clause) const {
  std::string text;
  for (Literal literal : clause) {
    const Sum base = base_[variable_of(literal.view)].value();
    const bool positive = literal.view % 2 == 0;
    text += std::to_string(positive ? base + literal.bound : -(base + (~literal).bound));
    text += ' ';
  }
  return text += "0\n";
}

void DratLog::learnt(std::span<const Literal> clause, int64_t id) {
  std::string lemma = line(clause);
  text_ += lemma;
  if (clause.size() > 1) live_.emplace(id, std::move(lemma));
}

// The bounds at the root are stated first, since the clauses that forced them may be among those deleted.
void DratLog::forgot_clauses() {
  for (View view = 0; view < kernel_.trail.views(); ++view) {
    const Literal bound{view, kernel_.trail.low(view)};
    if (base_[variable_of(view)] && std::exchange(logged_bounds_[view], bound.bound) < bound.bound) {
      text_ += line(std::span(&bound, 1));
    }
  }
  std::map<int64_t, std::string> kept;
  for (const Clauses::Info& info : kernel_.clauses.infos()) kept.insert(live_.extract(info.id));
  for (const auto& [id, lemma] : live_) text_.append("d ").append(lemma);
  live_ = std::move(kept);
}

}  // namespace shopsat
