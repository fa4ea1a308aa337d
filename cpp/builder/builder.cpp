#include "builder/builder.hpp"

namespace shopsat {
namespace {
constexpr int kRepairs = 4;
constexpr int kLookBack = 400;  // operations booked in turn; gaps older than twice that many are not searched
constexpr int kNanosPerBooking = 70;
constexpr int kNanosPerEvent = 50;
constexpr int kNanosPerStep = 2;
}  // namespace

Builder::Builder(const Shop& shop, const Stop& stop)
    : shop_(shop.checked(kSupported)),
      stop_(stop),
      bookings_(shop, stop),
      simulation_(shop, bookings_),
      one_order_(shop, bookings_) {}

int64_t Builder::work() const {
  return (kNanosPerBooking * booked_ + kNanosPerEvent * simulation_.visits() +
          kNanosPerStep * (bookings_.visits() + one_order_.looks())) /
         kNanosPerWork;
}

const Urgency& Builder::urgency() {
  if (!urgency_) urgency_.emplace(shop_);
  return *urgency_;
}

// A simulation does not see a fixed start coming, so what must precede one goes first.
Rank Builder::build(const Recipe& recipe) {
  if (shop_.fixed_starts.empty() || !recipe.list.empty()) return build(recipe, {});
  return build(recipe, urgency().for_fixed_starts());
}

Rank Builder::build(const Recipe& recipe, std::span<const int> urgent) {
  booked_ += shop_.size();
  shows_kept_ = false;
  bookings_.begin(recipe);
  if (shop_.has(Feature::permutation)) {
    one_order_.run(recipe, urgent);
  } else {
    book_in_turn(urgent, {});
    if (recipe.planned_first) book_as_planned(recipe);
    recipe.list.empty() ? simulation_.run(recipe) : book_in_turn(recipe.list, recipe.not_before);
  }
  return bookings_.failed() ? Rank() : untimed_rank_of(shop_, schedule(), ends());
}

void Builder::book_in_turn(std::span<const int> ops, const Times& not_before) {
  const auto start = [&](int op) { return schedule().start[op]; };
  Time from = 0;
  for (int place = 0; place < count(ops) && !bookings_.failed(); ++place) {
    if (place % kLookBack == 0 && place >= 2 * kLookBack)
      from = start(std::ranges::min(ops.subspan(place - 2 * kLookBack, 2 * kLookBack), {}, start));
    const int op = ops[place];
    if (!bookings_.is_booked(op)) bookings_.book(op, not_before.empty() ? from : std::max(from, not_before[op]));
  }
}

// Each train is tried, once all before it in its job have kept their places. One with a fixed start cannot give way.
void Builder::book_as_planned(const Recipe& recipe) {
  const auto is_met = [&](const OperationArc& arc) { return bookings_.is_booked(arc.from.op); };
  const auto is_fixed = [&](int op) { return shop_.is_fixed(op); };
  const auto is_in_place = [&](int op) {
    return shop_.is_planned(op) && !shop_.has_moved(schedule(), op) && schedule().start[op] == recipe.not_before[op];
  };
  for (int op : recipe.list) {
    if (bookings_.is_booked(op) || !std::ranges::all_of(shop_.into(op), is_met)) continue;
    const int end = bookings_.book(op, recipe.not_before[op]);
    if (bookings_.failed()) return;
    const auto train = std::views::iota(op, end);
    if (!std::ranges::all_of(train, is_in_place) && std::ranges::none_of(train, is_fixed)) bookings_.cancel(op, end);
  }
}

// A repair costs several builds, and seldom lowers the value or mends much more than any before.
Rank Builder::build_and_repair(const Recipe& recipe, const Rank& to_beat) {
  Rank best = build(recipe);
  least_overdue_ = std::min(least_overdue_, best.overdue);
  if (best == Rank() || best.overdue == 0) return best;
  if (to_beat.overdue == 0 ? best.value >= to_beat.value : best.overdue / 2 > least_overdue_) return best;
  std::vector<bool> marked(shop_.size());
  bool is_at_best = true;
  for (int round = 0, is_last = false; !is_last && best.overdue > 0 && !stop_.requested(); ++round) {
    if (is_at_best) std::tie(kept_, kept_ends_) = std::pair(schedule(), ends());
    is_last = !is_at_best || round + 1 == kRepairs;
    for (int op = 0; op < shop_.size(); ++op) {
      const Time deadline = shop_.job_of(op).deadline;
      marked[op] = marked[op] || shop_.is_fixed(op) || deadline < (is_last ? shop_.horizon : ends()[op]);
    }
    const Rank rank = build(recipe, urgency().with_ancestors(marked));
    is_at_best = rank < best;
    best = std::min(best, rank);
  }
  shows_kept_ = !is_at_best;
  return best;
}

}  // namespace shopsat
