#include "search/local/neighbourhood_search.hpp"

#include <numeric>

#include "heuristics/first_schedule.hpp"
#include "heuristics/shift_left.hpp"

namespace shopsat {

namespace {
constexpr double kFirstFree = 20;     // operations
constexpr double kAdaptation = 1.05;  // of the freed share, after each failure: slow, since one answer says little
constexpr int kConflicts = 50;        // for one neighbourhood
constexpr int kPatience = 40;         // neighbourhoods in a row that bring nothing
constexpr int kHeadroom = 2;          // times the first value, up to which a kick may go
constexpr double kNear = 0.003;       // of the best value: a kick goes on from a schedule that is no worse
constexpr int kWindowOdds = 4;        // with pools, all but one in this many neighbourhoods are windows
}  // namespace

NeighbourhoodSearch::NeighbourhoodSearch(const Shop& shop, Sum limit, uint64_t seed, const Stop& stop)
    : shop_(shop.checked(kSupported)),
      stop_(stop),
      lazy_(shop, kHeadroom * limit, {{.tours = false, .break_symmetry = false}, seed}, stop),
      random_(seed) {
  share_.fill(std::min(1.0, kFirstFree / shop.size()));
}

void NeighbourhoodSearch::guide(const Schedule& schedule) {
  best_ = schedule;
  move_to(schedule);
  failures_ = 0;
}

void NeighbourhoodSearch::move_to(const Schedule& schedule) {
  current_ = schedule;
  by_start_ = in_time_order(shop_, schedule.start);
  lazy_.guide(schedule);
}

Answer NeighbourhoodSearch::probe(Sum limit, int64_t conflicts) {
  if (best_.empty()) {
    if (lazy_.work() == 0) lazy_.guide(late_schedule(shop_, random_.next(), stop_).value_or(Schedule()));
    const Answer answer = lazy_.probe(limit, conflicts);
    if (answer == Answer::found) guide(lazy_.schedule());
    return answer;
  }
  for (; conflicts > 0 && !stop_.requested(); conflicts -= kConflicts) {
    if (failures_ >= kPatience) kick(limit);
    const bool optimal = descend() == Answer::refuted;
    if (shop_.value(current_) <= limit) {  // first: after a lucky kick, what was refuted lies below the limit
      best_ = current_;
      return Answer::found;
    }
    if (optimal) return Answer::refuted;
  }
  return Answer::undecided;
}

// A neighbourhood that is refuted was too small, and one that is left open too large. Returns Answer::refuted only
// if it was the whole shop.
Answer NeighbourhoodSearch::descend() {
  // Only a window confines the pools, so with them it is the most fruitful by far.
  const Kind kind = lazy_.formulation().timetabled && random_.below(kWindowOdds) > 0
                        ? kWindow
                        : static_cast<Kind>(random_.below(kKinds));
  const std::vector<Literal> kept = kept_orders(kind, choose_free(kind));
  const auto ask = [&] { return lazy_.probe_under(kept, shop_.value(current_) - 1, kConflicts); };
  const Answer answer = ask();
  if (answer == Answer::found) {
    do {
      move_to(shift_left(shop_, lazy_.schedule()));
    } while (ask() == Answer::found);
    failures_ = 0;
    return answer;
  }
  ++failures_;
  share_[kind] = std::clamp(answer == Answer::refuted ? share_[kind] * kAdaptation : share_[kind] / kAdaptation,
                            1.0 / shop_.size(), 1.0);
  return kept.empty() ? answer : Answer::undecided;
}

// Leaves a local optimum: lets two jobs trade places, and builds a schedule in the order that results. It goes back to
// the best schedule first, unless the current one is nearly as good.
void NeighbourhoodSearch::kick(Sum limit) {
  failures_ = 0;
  const bool near = static_cast<double>(shop_.value(current_)) <= static_cast<double>(limit + 1) * (1 + kNear);
  Schedule model = near ? current_ : best_;
  const Job& a = shop_.jobs[random_.below(count(shop_.jobs))];
  const Job& b = shop_.jobs[random_.below(count(shop_.jobs))];
  const Time shift = model.start[b.first] - model.start[a.first];
  for (int op = a.first; op < a.end; ++op) model.start[op] += shift;
  for (int op = b.first; op < b.end; ++op) model.start[op] -= shift;
  const std::optional<Schedule> kicked = schedule_like(shop_, model, stop_);
  if (kicked && shop_.value(*kicked) <= lazy_.limit()) move_to(*kicked);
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
    free[op] = rank[kind == kJobs ? shop_.ops[op].job : shop_.chosen(current_, op).machine] < chosen;
  return free;
}

// A window's operations stay between those before it and those after it. The orders do not bind the pools, so
// with pools nothing outside a window may start later than it did.
std::vector<Literal> NeighbourhoodSearch::kept_orders(Kind kind, const std::vector<bool>& free) const {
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
  for (int op = 0; op < shop_.size() && confined && formulation.timetabled; ++op) {
    if (!free[op]) kept.push_back(at_most(formulation.start[op], current_.start[op]));
  }
  return kept;
}

}  // namespace shopsat
