#include "search/local/plant/reinsertion.hpp"

#include <array>
#include <cmath>

namespace shopsat {
namespace {

constexpr int kNanosPerLook = 4;
constexpr int kLooksPerChoice = 40;  // for the calendar
constexpr int kLooksPerCost = 5;
constexpr int kKeepsPerMeasuring = 6;  // since that costs far more than a move
constexpr double kMostLoss = 8;        // in delays of one job by a mean duration
constexpr int kMostLeavers = 6;        // jobs in one move
constexpr int kPlacesToEject = 16;     // on each machine, from the first that suits
constexpr int kMostEjected = 2;        // operations, to make room for one

// These are drawn anew for each move, or each measuring, up to so many mean durations.
constexpr int kPatiences = 4;  // doublings
constexpr int kLoyalties = 6;
constexpr int kMostSlip = 3;

constexpr int kOddsOfAny = 4;          // one move in so many begins at any operation, whatever it costs
constexpr double kHarmPerWait = 8;     // an ejected job's delay counts this many times less than a wait,
constexpr double kHarmOfChange = 0.5;  // and each of its planned starts as a wait of so many mean durations

}  // namespace

Reinsertion::Reinsertion(Plan& plan, Random& random)
    : plan_(plan),
      shop_(plan.shop()),
      random_(random),
      lines_(plan),
      crews_(plan, random),
      tick_cost_(std::max(shop_.term->cost_of_delay(shop_, 1), 1.0)),
      states_(shop_.size()),
      runs_(shop_.size()),
      is_following_(shop_.size() + shop_.resources.size()) {}

int64_t Reinsertion::work() const {
  return (visits_ + lines_.visits() + crews_.visits() / 2) * kNanosPerLook / kNanosPerWork;
}

bool Reinsertion::make(Window /*window*/) {
  visits_ += kLooksPerChoice;
  keeps_left_ > 0 ? lines_.restore() : measure();
  const int op = draw_operation();
  if (!can_leave(op)) return false;
  patience_ = shop_.mean_duration() * (1 << random_.below(kPatiences)) * random_.fraction();
  loyalty_ = shop_.mean_duration() * (1 << random_.below(kLoyalties)) * random_.fraction();
  vacated_ = plan_.score().completion(shop_.ops[op].job);
  insertions_.clear();
  leavers_.clear();
  take_out(op);
  bool fits = put_all_back(draw_time(op));
  for (const Insertion& insertion : insertions_) states_[insertion.op] = kOut;
  fits = fits && std::ranges::all_of(insertions_, [&](const Insertion& each) { return apply(each); });
  for (const Insertion& each : std::span(insertions_).first(fits ? insertions_.size() : 0))
    crews_.rehire(each.op, each.start);
  for (int first : leavers_) std::fill(states_.begin() + first, states_.begin() + shop_.job_of(first).end, kInPlace);
  return fits;
}

void Reinsertion::keep() {
  --keeps_left_;
  lines_.keep();
  for (const Insertion& each : insertions_) costs_[each.op] = cost_of(each.op, each.choice, runs_[each.op]);
}

void Reinsertion::measure() {
  keeps_left_ = kKeepsPerMeasuring;
  lines_.measure(static_cast<Time>(shop_.mean_duration() * random_.fraction() * random_.below(3) * kMostSlip));
  summed_.clear();
  costs_.clear();
  double sum = 0;
  for (int op = 0; op < shop_.size(); ++op) {
    const double cost = cost_of(op, plan_.choice(op), {plan_.start(op), plan_.end(op)});
    costs_.push_back(cost);
    const bool is_overdue = shop_.is_overdue(op, plan_.start(op), plan_.end(op));
    summed_.push_back(sum += std::sqrt(cost) + is_overdue * (sum + 1));
  }
  visits_ += kLooksPerCost * shop_.size();
}

// What the present rank pays for such a run, with its job if it is the last. It leaves out what depends on others.
double Reinsertion::cost_of(int op, int choice, Run run) const {
  const Job& job = shop_.job_of(op);
  return static_cast<double>(shop_.objective.goal().of([&](const ObjectiveTerm& term) -> Sum {
    if (term.counts_operations()) return term.regular() ? 0 : term.of_operation(shop_, choice, run.start, kNone);
    const Time first_start = states_[job.first] == kBack ? runs_[job.first].start : plan_.start(job.first);
    return op == job.last() && term.adds_up() ? term.of_job(job, first_start, run.end) : 0;
  }));
}

// Mostly by its cost. It is that operation, or one before it in its job or in a part.
int Reinsertion::draw_operation() {
  const auto costly = std::ranges::upper_bound(summed_, summed_.back() * random_.fraction());
  int op = costly == summed_.end() || random_.below(kOddsOfAny) == 0 ? random_.below(shop_.size())
                                                                     : static_cast<int>(costly - summed_.begin());
  for (const int odds = 2 << 2 * random_.below(3); !shop_.into(op).empty() && random_.below(odds) > 0;) {
    const int before = shop_.into(op)[random_.below(count(shop_.into(op)))].from.op;
    if (shop_.is_fixed(before)) break;
    op = before;
  }
  return op;
}

// A job goes back after its parts. The move is given up as soon as those that are back have lost much.
bool Reinsertion::put_all_back(Sum from) {
  const int ejecting = random_.below(3) * count(leavers_);  // so many jobs may
  const double most = plan_.rank().is_valid() ? kMostLoss * tick_cost_ * shop_.mean_duration()
                                              : std::numeric_limits<double>::infinity();
  const auto is_ready = [&](int op) {
    return std::ranges::none_of(shop_.into(op), [&](const OperationArc& arc) { return states_[arc.from.op] == kOut; });
  };
  double loss = 0;
  const int own = count(leavers_);
  for (int next = 0; next < count(leavers_); ++next) {
    std::iter_swap(leavers_.begin() + next, std::find_if(leavers_.begin() + next, leavers_.end(), is_ready));
    const int first = leavers_[next];
    if (!put_back(first, next == 0 ? from : 0, next < ejecting)) return false;
    for (const Insertion& back : std::span(insertions_).last(shop_.job_of(first).end - first))
      loss += cost_of(back.op, back.choice, runs_[back.op]) - costs_[back.op];
    if (next + 1 >= own && loss > most) return false;
  }
  return true;
}

// At once, at its planned time, in time for its due date, or at any distance from its start.
Sum Reinsertion::draw_time(int op) {
  const Job& job = shop_.job_of(op);
  const double reach = std::max<double>(plan_.end(plan_.at(shop_.size() - 1)) - shop_.now, 1);
  const double distance = reach * random_.fraction() / (1 << random_.below(5));
  switch (random_.below(5)) {
    case 0:
      return 0;
    case 1:
      return shop_.is_planned(op) ? shop_.planned[op].earliest : 0;
    case 2:
      return static_cast<Sum>(std::min<double>(shop_.term->cost(job).due, vacated_) - distance);
    default:
      return static_cast<Sum>(plan_.start(op) + (random_.below(3) == 0 ? distance : -distance));
  }
}

// The rest of its job leaves with it, and so do the assemblies that wait for that.
bool Reinsertion::can_leave(int op) const {
  const int end = shop_.job_of(op).end;
  return std::ranges::all_of(std::views::iota(op, end),
                             [&](int each) { return states_[each] == kInPlace && !shop_.is_fixed(each); }) &&
         std::ranges::all_of(shop_.out_of(end - 1), [&](const OperationArc& arc) { return can_leave(arc.to.op); });
}

void Reinsertion::take_out(int op) {
  if (states_[op] != kInPlace) return;
  leavers_.push_back(op);
  const int end = shop_.job_of(op).end;
  for (int each = op; each < end; ++each) {
    states_[each] = kOut;
    lines_.take_out(each);
  }
  for (const OperationArc& arc : shop_.out_of(end - 1)) take_out(arc.to.op);
}

Sum Reinsertion::ready(int op) const {
  Sum ready = shop_.ops[op].earliest;
  for (const OperationArc& arc : shop_.into(op)) {
    const Run& run = runs_[arc.from.op];
    const Sum time = states_[arc.from.op] != kBack ? plan_.time(arc.from)
                     : arc.from.mark == Point::kEnd
                         ? run.end
                         : Sum{run.start} + shop_.work_until(plan_.choice(arc.from.op), arc.from.mark);
    ready = std::max(ready, time + arc.lag - shop_.work_until(plan_.choice(op), arc.to.mark));
  }
  return ready;
}

bool Reinsertion::put_back(int first, Sum from, bool may_eject) {
  for (int op = first; op < shop_.job_of(first).end; ++op) {
    const Sum least = std::max(ready(op), from);
    if (least > shop_.horizon) return false;
    Place best;
    for (int choice : shop_.choices_of(op)) consider_free(best, choice, least);
    for (int choice : shop_.choices_of(op)) {
      if (may_eject && count(leavers_) < kMostLeavers) consider_ejecting(best, choice, least);
    }
    if (best.choice == kNone) return false;
    enter(op, best);
  }
  return true;
}

// `from` is in working time. The place is none if the operation does not fit there.
Reinsertion::Place Reinsertion::place_at(int choice, int place, Sum from, int ejected) const {
  const Choice& own = shop_.choices[choice];
  Sum start = own.duration == 0 ? from : std::max(from, lines_.earliest(choice, place));
  const Sum latest = own.duration == 0 ? from : lines_.latest(choice, place + ejected);
  if (start > latest) return {};
  Sum time = lines_.clock(choice, start);
  if (const Calendar* calendar = shop_.calendar(own); calendar && !own.pauses)
    start = calendar->worked(time = calendar->fit_from(time, own.duration));
  if (start > latest || time > shop_.horizon) return {};
  const bool moves = shop_.is_planned(own.op) && !shop_.planned[own.op].allows(choice, static_cast<Time>(time));
  const auto slowness = static_cast<double>(own.duration - shop_.duration(own.op));
  return {static_cast<double>(time + own.duration) + slowness + moves * loyalty_, choice, place, start, ejected};
}

// The first place that has room, and the first from its planned time on.
void Reinsertion::consider_free(Place& best, int choice, Sum ready) {
  const Choice& own = shop_.choices[choice];
  const Sum planned =
      shop_.is_planned(own.op) && shop_.planned[own.op].allows(choice) ? shop_.planned[own.op].earliest : 0;
  for (Sum time : {ready, planned}) {
    const Sum from = lines_.worked(choice, time);
    visits_ += kLooksPerChoice;
    for (int place = lines_.first_place(choice, from); place <= count(lines_[own.machine]); ++place, ++visits_) {
      const Place found = place_at(choice, place, from, 0);
      if (found.key < best.key) best = found;
      if (found.choice != kNone) break;
    }
    if (planned <= ready) break;
  }
}

void Reinsertion::consider_ejecting(Place& best, int choice, Sum ready) {
  if (best.key < static_cast<double>(ready) + patience_ || shop_.choices[choice].duration == 0) return;
  const Lines::Line& line = lines_[shop_.choices[choice].machine];
  const Sum from = lines_.worked(choice, ready);
  const int first = lines_.first_place(choice, from);
  for (int place = first; place < std::min(first + kPlacesToEject, count(line)); ++place) {
    double harm = patience_;
    for (int ejected = 1; ejected <= kMostEjected && place + ejected <= count(line); ++ejected) {
      const int op = line[place + ejected - 1].op;
      if (!can_leave(op) || (ejected > 1 && shop_.ops[op].job == shop_.ops[line[place].op].job)) break;
      visits_ += kLooksPerChoice;
      harm += 2 * random_.fraction() * harm_of_ejecting(op);
      Place found = place_at(choice, place, from, ejected);
      if ((found.key += harm) < best.key) best = found;
      if (found.choice != kNone) break;
    }
  }
}

// As a time to wait instead.
double Reinsertion::harm_of_ejecting(int op) const {
  const Job& job = shop_.job_of(op);
  const Cost cost = shop_.term->cost(job);
  const Time completion = plan_.score().completion(shop_.ops[op].job);
  const auto loss = static_cast<double>(cost.at(std::max(vacated_, completion)) - cost.at(completion));
  double harm = loss / tick_cost_ / kHarmPerWait;
  for (int each = op; each < job.end; ++each)
    harm +=
        shop_.is_planned(each) && !shop_.has_moved(plan_.schedule(), each) ? shop_.mean_duration() * kHarmOfChange : 0;
  for (const OperationArc& arc : shop_.out_of(job.last())) harm += harm_of_ejecting(arc.to.op);
  return harm;
}

void Reinsertion::enter(int op, const Place& place) {
  const Choice& choice = shop_.choices[place.choice];
  const Lines::Line& line = lines_[choice.machine];
  const auto op_at = [&](int index) {
    return choice.duration > 0 && 0 <= index && index < count(line) ? line[index].op : kNone;
  };
  std::array<int, kMostEjected> ejected;
  for (int index = 0; index < place.ejected; ++index) ejected[index] = op_at(place.place + index);
  for (int each : std::span(ejected).first(place.ejected)) take_out(each);
  const int index = std::min(place.place, count(line));
  const auto start = static_cast<Time>(lines_.clock(place.choice, place.start));
  insertions_.push_back({op, place.choice, start, op_at(index - 1), op_at(index)});
  runs_[op] = {start, static_cast<Time>(std::min(shop_.end(choice, start), Fitter::kLatest))};
  states_[op] = kBack;
  if (choice.duration > 0) lines_.put_in(index, {op, place.choice, choice.duration, place.start, place.start});
}

// It goes into the list behind all that it must follow. Whatever must follow it and is still ahead comes along.
bool Reinsertion::apply(const Insertion& insertion) {
  const auto& [op, choice, start, before, after] = insertion;
  int last = before == kNone ? kNone : plan_.position(before);
  for (const OperationArc& arc : shop_.into(op)) {
    if (states_[arc.from.op] == kOut) return false;
    last = std::max(last, plan_.position(arc.from.op));
  }
  const int end = after == kNone ? shop_.size() : plan_.position(after);
  while (last + 1 < end && (states_[plan_.at(last + 1)] != kInPlace || plan_.start(plan_.at(last + 1)) <= start))
    ++last;
  plan_.place(op, last + (last < plan_.position(op)), choice);
  plan_.wait_for(op, start);
  states_[op] = kBack;

  int first = plan_.position(op);
  std::ranges::fill(is_following_, false);
  const auto follow = [&](int other) {
    is_following_[other] = states_[other] != kOut;
    if (is_following_[other]) first = std::min(first, plan_.position(other));
  };
  if (after != kNone) follow(after);
  for (const OperationArc& arc : shop_.out_of(op)) follow(arc.to.op);
  const auto is_held_up = [&](int other) {
    return std::ranges::any_of(shop_.into(other), [&](const OperationArc& arc) { return is_following_[arc.from.op]; });
  };
  followers_.clear();
  for (int position = first; position < plan_.position(op); ++position, ++visits_) {
    const int other = plan_.at(position);
    char& on_machine = is_following_[shop_.size() + shop_.choices[plan_.choice(other)].machine];
    if (states_[other] == kOut || !(is_following_[other] || on_machine || is_held_up(other))) continue;
    is_following_[other] = on_machine = true;
    followers_.push_back(other);
  }
  if (is_held_up(op)) return false;
  for (int other : std::views::reverse(followers_)) plan_.place(other, plan_.position(op), plan_.choice(other));
  return true;
}

}  // namespace shopsat
