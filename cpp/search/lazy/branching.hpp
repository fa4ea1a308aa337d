// Chooses the next decision: the disjunct that is most active, between long operations with narrow windows.
// Choices of machine, and the orders of optional tasks once both are present, compete with it on the same terms.
// So do the pairs of a batch machine. Once all of those are decided, it takes apart the operations that would overload
// a pool, and then chooses the crews.
// Before all that it decides which planned operations stay, and after it what a term that is not regular still needs.
#pragma once

#include <optional>

#include "formulation/open_disjuncts.hpp"
#include "formulation/rules/cliques.hpp"
#include "search/lazy/activity.hpp"

namespace shopsat {

// Which of a disjunct's two orders to try.
enum class Aim {
  find,   // that of the guide, or without one that which leaves more slack
  refute  // that which leaves less slack, and so fails sooner
};

class Branching {
 public:
  Branching(Formulation& formulation, const Activity& activity, uint64_t seed);

  // Aim::find follows this schedule from now on. It need not be valid.
  void guide(Schedule schedule) { guide_ = std::move(schedule); }

  // Nothing, if the earliest starts are a schedule. kFalse, at a dead end that the next propagation will report.
  std::optional<Literal> choose(Aim aim);

 private:
  static constexpr float kOperationWeight = 0.2F;  // of the two operations' activity, beside the Boolean's own

  static constexpr int kPlacesPerBound = 100;  // looking at so many Booleans takes as long as passing on one bound

  struct Scored {
    float score;
    Candidate candidate;
  };

  using Merit = std::pair<double, double>;  // the second breaks ties

  struct Decision {
    float score = -1;
    std::optional<Literal> literal;
  };

  std::optional<Literal> choose_change(Aim aim) const;
  void consider_optional_pairs(Decision& best, Aim aim) const;
  void consider_choices(Decision& best) const;
  void consider_batches(Decision& best, Aim aim) const;
  Literal decide_batch(const BatchPair& pair, Aim aim) const;
  std::optional<Literal> choose_crew(Aim aim) const;
  Sum delay_with(const CrewPlace& place) const;
  float activity_of(int choice) const;
  int preferred_choice(int op) const;
  bool a_goes_first(const Disjunct& pair, Aim aim) const;
  void rate_starts();
  float score(const Candidate& candidate) const;
  const Candidate* best_of(std::span<const Candidate> candidates) const;
  const Candidate* best_candidate();
  void make_shortlist(std::span<const Candidate> open);
  std::optional<Literal> choose_hand_over(Aim aim);
  std::optional<Literal> best_hand_over(const Clique& clique, Aim aim);
  std::optional<Literal> start_after(const Clique& clique, Aim aim, bool is_last_resort) const;
  Merit merit_of(int a, int b, Aim aim) const;

  Formulation& formulation_;
  const Trail& trail_;
  const Activity& activity_;
  Schedule guide_;
  OpenDisjuncts open_;
  std::vector<float> weight_;                   // by the variable of a start time: the root of its operation's duration
  std::vector<float> tightness_;                // by the same: that weight, for the size of its window
  std::vector<int> flexible_;                   // the operations that have a choice
  std::vector<std::vector<Holding>> holdings_;  // by resource, in a shop with crews
  std::vector<Candidate> shortlist_;
  std::vector<Scored> ranking_;
  int last_level_ = 0;  // at which the last choice was made
};

}  // namespace shopsat
