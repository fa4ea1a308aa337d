#include "search/lazy/branching.hpp"

#include <cmath>

#include "propagators/tour.hpp"

namespace shopsat {

namespace {

constexpr int kLongScan = 1000;     // open disjuncts; past this, one scan serves several decisions
constexpr int kOpenPerListed = 50;  // so that the scans cost about as much as the decisions between them

}  // namespace

Branching::Branching(Formulation& formulation, const Activity& activity, uint64_t seed)
    : formulation_(formulation),
      trail_(formulation.kernel.trail),
      activity_(activity),
      open_(formulation, seed),
      weight_(variable_of(formulation.start.back().view) + 1),
      tightness_(weight_.size()) {
  for (int op = 0; op < count(formulation.start); ++op) {
    const auto duration = static_cast<float>(formulation.shop.duration(op));
    weight_[variable_of(formulation.start[op].view)] = formulation.rigid ? 1 : std::sqrt(duration);
    if (formulation.shop.has_choice(op)) flexible_.push_back(op);
  }
  holdings_.resize(formulation.crews.empty() ? 0 : formulation.shop.resources.size());
  for (int pool = formulation.shop.first_pool(); pool < count(holdings_); ++pool)
    holdings_[pool] = holdings_of(formulation, pool);
}

std::optional<Literal> Branching::choose(Aim aim) {
  if (formulation_.tour) [[unlikely]] {
    if (const std::optional<Literal> arc = formulation_.tour->suggestion()) return arc;
  }
  if (const std::optional<Literal> stay = choose_change(aim)) return stay;
  Decision best;
  if (const Candidate* candidate = best_candidate()) {
    const Disjunct& pair = formulation_.disjuncts[candidate->disjunct];
    best = {score(*candidate), a_goes_first(pair, aim) ? pair.a_first : ~pair.a_first};
  }
  consider_optional_pairs(best, aim);
  consider_choices(best);
  consider_batches(best, aim);
  if (best.literal) return best.literal;
  if (const std::optional<Literal> hand_over = choose_hand_over(aim)) return hand_over;
  const std::optional<Literal> person = choose_crew(aim);
  return person ? person : formulation_.goal->unsettled();
}

// An operation that stays has a narrow window, and that settles many pairs.
std::optional<Literal> Branching::choose_change(Aim aim) const {
  const Change* best = nullptr;
  for (const Change& move : formulation_.changes) {
    if (!trail_.fixed(move.moved.view) && (!best || activity_[move.moved.view] > activity_[best->moved.view]))
      best = &move;
  }
  if (best == nullptr) return std::nullopt;
  return aim == Aim::find && !guide_.empty() && formulation_.shop.has_moved(guide_, best->op) ? best->moved
                                                                                              : ~best->moved;
}

// The window counts to the power of 3/4. That measured best, and roots come out the same on every processor.
void Branching::rate_starts() {
  for (int variable = 0; variable < count(weight_); ++variable) {
    const float root = std::sqrt(static_cast<float>(trail_.high(2 * variable) - trail_.low(2 * variable) + 1));
    tightness_[variable] = weight_[variable] / (root * std::sqrt(root));
  }
}

// A product, so that one narrow window is enough to make a pair urgent.
float Branching::score(const Candidate& pair) const {
  const float activity = activity_[pair.boolean] + kOperationWeight * (activity_[pair.a] + activity_[pair.b]);
  return activity * tightness_[variable_of(pair.a)] * tightness_[variable_of(pair.b)];
}

const Candidate* Branching::best_of(std::span<const Candidate> candidates) const {
  const Candidate* best = nullptr;
  float best_score = -1;
  for (const Candidate& candidate : candidates) {
    const float own = score(candidate);
    if (own <= best_score) continue;
    best_score = own;
    best = &candidate;
  }
  return best;
}

// The shortlist lasts while the search goes straight down.
const Candidate* Branching::best_candidate() {
  rate_starts();
  if (std::exchange(last_level_, trail_.level()) >= trail_.level()) shortlist_.clear();
  std::erase_if(shortlist_, [&](const Candidate& candidate) { return trail_.fixed(candidate.boolean); });
  if (shortlist_.empty()) {
    const std::span<const Candidate> open = open_.scan();
    if (count(open) <= kLongScan) return best_of(open);
    make_shortlist(open);
  }
  return best_of(shortlist_);
}

void Branching::make_shortlist(std::span<const Candidate> open) {
  const int size = count(open) / kOpenPerListed;
  const auto higher = [](const Scored& a, const Scored& b) {
    return std::pair(a.score, a.candidate.boolean) > std::pair(b.score, b.candidate.boolean);
  };
  ranking_.clear();  // a heap, with the lowest in front
  for (const Candidate& candidate : open) {
    const float own = score(candidate);
    if (count(ranking_) == size) {
      if (own <= ranking_.front().score) continue;
      std::ranges::pop_heap(ranking_, higher);
      ranking_.pop_back();
    }
    ranking_.push_back({own, candidate});
    std::ranges::push_heap(ranking_, higher);
  }
  std::ranges::sort_heap(ranking_, higher);
  for (const Scored& scored : ranking_) shortlist_.push_back(scored.candidate);
}

bool Branching::a_goes_first(const Disjunct& disjunct, Aim aim) const {
  const auto slack = [&](int first, Time gap, int second) {
    if (aim == Aim::find && !guide_.empty()) return Sum{guide_.start[second]} - guide_.start[first] - gap;
    return Sum{trail_.high(formulation_.start[second])} - trail_.low(formulation_.start[first]) - gap;
  };
  const bool a_is_looser =
      slack(disjunct.a, disjunct.gap_after_a, disjunct.b) >= slack(disjunct.b, disjunct.gap_after_b, disjunct.a);
  return a_is_looser == (aim == Aim::find);
}

}  // namespace shopsat
