#include "search/papers/tree/weighted_degree.hpp"

#include <numeric>

namespace shopsat {

WeightedDegree::WeightedDegree(Formulation& formulation, const TreeOptions& options)
    : formulation_(formulation),
      kernel_(formulation.kernel),
      choice_(options.variables),
      offset_(static_cast<float>(options.weight_offset)),
      top_choices_(options.top_choices),
      open_(formulation, options.seed),
      disjunct_of_(variable_of(kernel_.trail.views()), kNone),
      weights_(disjunct_of_.size()),
      scores_(formulation.disjuncts.size()),
      places_(formulation.disjuncts.size() + 1) {
  for (const Candidate& candidate : open_.all()) {
    disjunct_of_[variable_of(candidate.boolean)] = candidate.disjunct;
    increase(candidate.boolean);
  }
}

void WeightedDegree::increase(View boolean) {
  const int index = disjunct_of_[variable_of(boolean)];
  if (index == kNone) return;
  const Disjunct& pair = formulation_.disjuncts[index];
  for (View view : {boolean, formulation_.start[pair.a].view, formulation_.start[pair.b].view})
    ++weights_[variable_of(view)];
}

// A resource's filtering is one constraint on all of its disjuncts. A cycle is blamed on the arc that closed it.
void WeightedDegree::blame() {
  const Reason reason = kernel_.trail.failed_reason();
  if (reason.kind == Reason::kArc) increase(reason.other);
  if (reason.kind == Reason::kBlockedArc) increase(kernel_.trail.failed_literal().view);
  if (reason.kind == Reason::kStored && kernel_.trail.failed_literal() == kFalse) {
    Literals cycle;
    kernel_.explain_conflict(cycle);
    increase(std::ranges::max(cycle, {}, [&](Literal arc) { return kernel_.trail.cause(arc); }).view);
  }
  if (reason.kind == Reason::kUnexplained && reason.data != kNone) {
    for (View boolean : kernel_.disjunctions.side(reason.data).precedes) {
      if (boolean % 2 == 0) increase(boolean);
    }
  }
}

const Disjunct* WeightedDegree::choose(Random& random) {
  const auto tdom = [&](const Candidate& candidate) { return static_cast<float>(room(kernel_.trail, candidate)); };
  const auto weight = [&](View view) { return static_cast<float>(weights_[variable_of(view)]); };
  switch (choice_) {
    case VariableChoice::tdom:
      return least(tdom, random);
    case VariableChoice::wdeg:
      return least([&](const Candidate& pair) { return -weight(pair.boolean); }, random);
    case VariableChoice::tdom_tweight:
      return least([&](const Candidate& pair) { return tdom(pair) / (weight(pair.a) + weight(pair.b) + offset_); },
                   random);
    default:
      return least([&](const Candidate& pair) { return tdom(pair) / (weight(pair.boolean) + offset_); }, random);
  }
}

// Ties are broken at random.
template <class Score>
const Disjunct* WeightedDegree::least(Score score, Random& random) {
  const std::span<const Candidate> open = open_.scan();
  if (open.empty()) return nullptr;
  float best = std::numeric_limits<float>::max();
  for (int place = 0; place < count(open); ++place) best = std::min(best, scores_[place] = score(open[place]));
  int choices = 0;
  for (int place = 0; place < count(open); ++place) {
    places_[choices] = place;
    choices += scores_[place] == best;
  }
  if (choices == 1 && top_choices_ > 1) {
    const std::span all(places_.data(), open.size());
    std::iota(all.begin(), all.end(), 0);
    choices = std::min(top_choices_, count(open));
    std::ranges::partial_sort(all, all.begin() + choices, {},
                              [&](int place) { return std::pair(scores_[place], place); });
  }
  return &formulation_.disjuncts[open[places_[random.below(choices)]].disjunct];
}

double WeightedDegree::gini() const {
  std::vector<double> sorted;
  for (const Disjunct& pair : formulation_.disjuncts) sorted.push_back(weights_[variable_of(pair.a_first.view)]);
  std::ranges::sort(sorted);
  double total = 0;
  double spread = 0;
  for (int rank = 0; rank < count(sorted); ++rank) {
    total += sorted[rank];
    spread += (2 * rank + 1 - count(sorted)) * sorted[rank];
  }
  return sorted.empty() ? 0 : spread / (count(sorted) * total);
}

}  // namespace shopsat
