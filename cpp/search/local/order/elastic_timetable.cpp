#include "search/local/order/elastic_timetable.hpp"

#include "search/local/order/job_times.hpp"

namespace shopsat::order {
namespace {

constexpr int kMostElastic = 150;  // jobs; an insertion takes time that grows with the cube of their number
constexpr int kMostSummed = 25;    // for a sum, a plain timetable does better on more jobs
constexpr int kPairEffort = 4;     // for one look at the intervals of two jobs

constexpr Tactics kElasticTactics{.reach = kMostElastic,
                                  .building_reach = kMostElastic,
                                  .longest_block = 1,
                                  .most_removed = 8,
                                  .stir = 2,
                                  .patience = 150};

}  // namespace

bool ElasticTimetable::suits(const Shop& shop) {
  return count(shop.jobs) <= (cost_is_a_path(shop) ? kMostElastic : kMostSummed) &&
         latest_end(shop) < GapGraph::kFar / 2 && RigidJobs::all_fit(shop);
}

ElasticTimetable::ElasticTimetable(const Shop& shop, Random& random)
    : Sequence(shop, random, kElasticTactics),
      fees_(shop),
      rigid_(shop),
      graph_(count(shop.jobs)),
      is_longest_path_(cost_is_a_path(shop)),
      start_(shop.jobs.size()),
      heads_(graph_.stride()),
      tails_(heads_),
      position_{0, heads_, heads_},
      next_(shop.jobs.size()) {}

Order ElasticTimetable::save() {
  Order order{jobs(), start_};
  std::ranges::stable_sort(order.jobs, {}, [&](int job) { return start_[job]; });
  spend(kPairEffort * 3 * size());
  return order;
}

// Each job takes its earliest start, but none before the one that is given. That decides the gaps.
void ElasticTimetable::load(const Order& order) {
  assign(order.jobs);
  for (int place = 0; place < size(); ++place) {
    const int job = jobs()[place];
    const int earlier = place == 0 ? kNone : jobs()[place - 1];
    Time start = !order.starts.empty() ? order.starts[job] : earlier == kNone ? 0 : start_[earlier];
    start = std::max(start, rigid_.earliest(job));
    for (int index = 0; index < place;) {
      const int other = jobs()[index];
      const auto [low, high] = rigid_.gap_from(other, job, start - start_[other]);
      graph_.arc(other, job) = std::max(low, -GapGraph::kFar);
      graph_.arc(job, other) = -std::min(high, GapGraph::kFar);
      index = start - start_[other] < low ? 0 : index + 1;
      start = std::max(start, start_[other] + low);
      spend(kPairEffort);
    }
    start_[job] = start;
  }
  spend(rigid_.take_effort());
}

// It starts all jobs as early as their gaps allow.
Sum ElasticTimetable::cost() {
  leave_out(kNone);
  Tally tally;
  for (int job : jobs()) fees_.charge(tally, job, (start_[job] = heads_[job]) + rigid_.length(job));
  return tally.total();
}

Times ElasticTimetable::starts() {
  Times starts(shop_.size());
  for (int job : jobs()) lay_out(shop_, shop_.jobs[job], start_[job], starts);
  return starts;
}

void ElasticTimetable::leave_out(int job) {
  others_ = jobs();
  std::erase(others_, job);
  graph_.find_paths(others_);
  std::ranges::fill(heads_, 0);
  std::ranges::fill(tails_, -Fees::kLatest);
  for (int other : others_) graph_.raise(heads_.data(), graph_.paths_from(other), rigid_.earliest(other));
  for (int other : others_) {
    if (is_longest_path_)
      graph_.raise(tails_.data(), graph_.paths_to(other), rigid_.length(other) - fees_.cost(other).due);
    if (!is_longest_path_) tails_[other] = -heads_[other];
  }
  spend(size() * size() * (2 + graph_.stride() / kLanes / 2));
}

void ElasticTimetable::begin_sweep(int job) {
  position_.start = rigid_.earliest(job);
  std::ranges::fill(position_.high, std::numeric_limits<Time>::max());
  for (int other : others_) {
    next_[other] = rigid_.intervals(other, job);
    position_.low[other] = -GapGraph::kFar;
    position_.high[other] = std::min(next_[other]->low, GapGraph::kFar);
  }
  spend(kPairEffort * size() + rigid_.take_effort());
}

// The job moves past the next interval of `other`, and so past those of every job that `other` cannot leave behind.
void ElasticTimetable::pass(int other) {
  const auto advance = [&](int passed) {
    position_.low[passed] = next_[passed]->high;
    position_.high[passed] = std::min((++next_[passed])->low, GapGraph::kFar);
    position_.start = std::max(position_.start, heads_[passed] + position_.low[passed]);
    passing_.push_back(passed);
  };
  for (advance(other); !passing_.empty();) {
    const int passed = passing_.back();
    passing_.pop_back();
    const Time* paths = graph_.paths_to(passed);
    const Time low = position_.low[passed];
    for (int each : others_) {
      while (position_.high[each] < paths[each] + low) advance(each);
    }
    spend(kPairEffort + size());
  }
}

// Works out `pushed_`, and returns its cost.
Sum ElasticTimetable::push_others(int job, const Position& position) {
  pushed_ = heads_;
  for (int other : others_) {
    const Time start = position.start - position.high[other];
    if (start > pushed_[other]) graph_.raise(pushed_.data(), graph_.paths_from(other), start);
  }
  pushed_[job] = position.start;
  Tally tally;
  for (int each : jobs()) fees_.charge(tally, each, pushed_[each] + rigid_.length(each));
  spend(kPairEffort * size());
  return tally.total();
}

Trade ElasticTimetable::best_move(Block block, int /*reach*/, Sum bound) {
  const int job = jobs()[block.first];
  const Time own_tail = is_longest_path_ ? rigid_.length(job) - fees_.cost(job).due : 0;
  leave_out(job);
  begin_sweep(job);
  Sum least = kAnyCost;  // if the cost is a path: of the longest through this job, which also breaks ties
  for (int ties = 0;;) {
    int worst = kNone;  // the other job from which the longest tail follows
    Time tail = is_longest_path_ ? own_tail : -position_.start;
    for (int other : others_) {
      if (const Time through = tails_[other] - position_.high[other];
          through > tail && position_.high[other] < GapGraph::kFar) {
        tail = through;
        worst = other;
      }
    }
    spend(kPairEffort + size());
    const Sum cost = is_longest_path_ ? Sum{position_.start} + tail : push_others(job, position_);
    if (cost < least) ties = 0;
    if (cost <= least && random_.below(++ties) == 0) best_ = position_;
    least = std::min(least, cost);
    if (worst == kNone || Sum{position_.start} + own_tail > (is_longest_path_ ? least : kAnyCost)) break;
    pass(worst);
  }
  const Sum cost = push_others(job, best_);
  moved_ = cost <= bound ? job : kNone;
  return {.cost = std::min(cost, bound)};
}

void ElasticTimetable::apply(const Trade& /*trade*/) {
  if (moved_ == kNone) return;
  for (int other : others_) {
    graph_.arc(other, moved_) = best_.low[other];
    graph_.arc(moved_, other) = -best_.high[other];
  }
  for (int job : jobs()) start_[job] = pushed_[job];
  moved_ = kNone;
}

}  // namespace shopsat::order
