#include "search/local/plant/neighbourhoods.hpp"

#include <numeric>

#include "builder/first_schedule.hpp"
#include "plan/waits.hpp"

namespace shopsat {

namespace {
constexpr double kAdaptation = 1.05;  // of the freed share, after each failure: slow, since one answer says little
constexpr int kConflicts = 50;        // for one neighbourhood
constexpr int kFirstConflicts = 500;  // for one try at a first schedule
constexpr int kWindowOdds = 4;        // with pools, all but one in this many neighbourhoods are windows

bool has_pools(const Formulation& formulation) { return !formulation.cliques.empty() || !formulation.crews.empty(); }

}  // namespace

Neighbourhoods::Neighbourhoods(const Shop& shop, Sum limit, Sizes& sizes, uint64_t seed, const Stop& stop)
    : shop_(shop),
      stop_(stop),
      lazy_(shop, limit, {{.tours = false, .break_symmetry = false}, seed}, stop),
      random_(seed),
      sizes_(sizes) {}

void Neighbourhoods::move_to(const Schedule& schedule) {
  current_ = schedule;
  failures_ = 0;
  by_start_ = in_time_order(shop_, schedule.start);
  lazy_.guide(schedule);
}

Answer Neighbourhoods::find_first(const Schedule& guide) {
  if (!guide.empty()) lazy_.guide(guide);
  const Answer answer = lazy_.probe(lazy_.limit(), kFirstConflicts);
  if (answer == Answer::found) move_to(retimed(shop_, lazy_.schedule()));
  return answer;
}

// A neighbourhood that is refuted was too small, and one that is left open too large.
Answer Neighbourhoods::descend() {
  // Only a window confines the pools, so with them it is the most fruitful by far.
  const Kind kind = has_pools(lazy_.formulation()) && random_.below(kWindowOdds) > 0
                        ? kWindow
                        : static_cast<Kind>(random_.below(kKinds));
  const std::vector<Literal> kept = kept_orders(kind, choose_free(kind));
  const auto ask = [&] { return lazy_.probe_under(kept, shop_.value(current_) - 1, kConflicts); };
  const Answer answer = ask();
  if (answer == Answer::found) {
    do {
      move_to(retimed(shop_, lazy_.schedule()));
    } while (ask() == Answer::found);
    return answer;
  }
  ++failures_;
  sizes_[kind] = std::clamp<double>(answer == Answer::refuted ? sizes_[kind] * kAdaptation : sizes_[kind] / kAdaptation,
                                    1, shop_.size());
  return kept.empty() ? answer : Answer::undecided;
}

// Two jobs trade places, and it builds a schedule in the order that results.
void Neighbourhoods::kick(Schedule from) {
  failures_ = 0;
  const Job& a = shop_.jobs[random_.below(count(shop_.jobs))];
  const Job& b = shop_.jobs[random_.below(count(shop_.jobs))];
  const Time shift = from.start[b.first] - from.start[a.first];
  for (int op = a.first; op < a.end; ++op) from.start[op] += shift;
  for (int op = b.first; op < b.end; ++op) from.start[op] -= shift;
  const std::optional<Schedule> kicked = schedule_like(shop_, std::move(from), stop_);
  if (kicked && rank_of(shop_, *kicked).within(lazy_.limit() - 1)) move_to(*kicked);
}

std::vector<bool> Neighbourhoods::choose_free(Kind kind) {
  const auto some_of = [&](int all) {
    return std::clamp(static_cast<int>(sizes_[kind] / shop_.size() * all + random_.fraction()), 1, all);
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
    free[op] = rank[kind == kJobs ? shop_.ops[op].job : shop_.chosen(current_, op).machine] < chosen;
  return free;
}

// A window's operations stay between those before it and those after it. The orders do not bind the pools, so
// with pools nothing outside a window may start later than it did.
std::vector<Literal> Neighbourhoods::kept_orders(Kind kind, const std::vector<bool>& free) const {
  const Formulation& formulation = lazy_.formulation();
  const bool confined = kind == kWindow && !formulation.rigid;
  std::vector<Literal> kept;
  for (const Disjunct& pair : formulation.disjuncts) {
    if (confined ? free[pair.a] && free[pair.b] : free[pair.a] || free[pair.b]) continue;
    kept.push_back(current_.start[pair.a] + pair.gap_after_a <= current_.start[pair.b] ? pair.a_first : ~pair.a_first);
  }
  const auto stays = [&](int choice) {
    return free[shop_.choices[choice].op] || current_.choice[shop_.choices[choice].op] == choice;
  };
  for (int choice = 0; choice < count(formulation.alternatives); ++choice) {
    if (!free[shop_.choices[choice].op] && stays(choice)) kept.push_back(formulation.alternatives[choice].present);
  }
  for (const OptionalPair& pair : formulation.optional_pairs) {
    const int a = shop_.choices[pair.a].op;
    const int b = shop_.choices[pair.b].op;
    if (!stays(pair.a) || !stays(pair.b) || (confined ? free[a] && free[b] : free[a] || free[b])) continue;
    kept.push_back(current_.start[a] < current_.start[b] ? pair.a_first : pair.b_first);
  }
  for (const BatchPair& pair : formulation.batch_pairs) {
    const int a = shop_.choices[pair.a].op;
    const int b = shop_.choices[pair.b].op;
    if (current_.choice[a] != pair.a || current_.choice[b] != pair.b) continue;
    if (current_.start[a] == current_.start[b]) {
      if (!free[a] && !free[b]) kept.push_back(pair.together);
    } else if (confined ? !free[a] || !free[b] : !free[a] && !free[b]) {
      kept.push_back(current_.start[a] < current_.start[b] ? ~pair.b_first : ~pair.a_first);
    }
  }
  for (int op = 0; op < shop_.size() && !formulation.crews.empty(); ++op) {
    if (free[op] || shop_.chosen(current_, op).duration == 0) continue;
    for (const Requirement& seat : shop_.beyond_machine(op)) {
      if (!seat.is_certain()) kept.push_back(formulation.holds(op, shop_.met_by(current_, seat)));
    }
  }
  for (int op = 0; op < shop_.size() && confined && has_pools(formulation); ++op) {
    if (!free[op]) kept.push_back(at_most(formulation.start[op], current_.start[op]));
  }
  return kept;
}

}  // namespace shopsat
