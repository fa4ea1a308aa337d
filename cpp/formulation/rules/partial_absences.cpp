// While part of a pool is away, the operations that are working need no more than is present.
//
// It is settled as the pool itself is (see cliques.hpp), with a stretch of the absence as one more member of a clique.
// That member does not move, so besides a hand-over, one of the others may start after it.

#include "bounds/paths.hpp"
#include "formulation/rules/cliques.hpp"
#include "formulation/rules/rules.hpp"

namespace shopsat {
namespace {

constexpr int kMostStretches = 200;  // of absence, that a timetable knows of

std::string shortage_of(const Resource& pool) { return "short " + std::to_string(pool.number); }

class Shortages : public Cliques {
 public:
  Shortages(Kernel& kernel, Formulation& model, const Resource& pool, std::vector<Holding> holdings)
      : Cliques(kernel, model, shortage_of(pool), std::move(holdings), pool.capacity), away_(*pool.away) {}

  // Between two of the times that it visits, no more work and no fewer are present.
  std::optional<Clique> earliest() override {
    read_starts();
    running_.clear();
    auto starting = by_start_.begin();
    for (Sum time = 0; starting != by_start_.end() || !running_.empty();) {
      if (running_.empty()) time = start_[*starting];
      for (; starting != by_start_.end() && start_[*starting] <= time; ++starting) {
        if (is_settled(*starting)) running_.push_back({*starting, calendar_of(uses_[*starting].op)});
      }
      std::erase_if(running_, [&](const Run& run) { return end_[run.use] <= time; });
      if (std::optional<Clique> clique = short_at(time)) return clique;
      Sum next =
          std::min<Sum>(away_.next_change(time), starting == by_start_.end() ? Calendar::kNever : start_[*starting]);
      for (const Run& run : running_) {
        if (!run.works_at(time)) next = std::min(next, run.calendar->clock(run.calendar->worked(time)));
      }
      time = next;
    }
    return std::nullopt;
  }

 private:
  struct Run {
    int use;
    const Calendar* calendar;  // if it may rest

    bool works_at(Sum time) const { return !calendar || calendar->worked(time + 1) > calendar->worked(time); }
  };

  int present_at(Sum time) const { return static_cast<int>(std::max<Sum>(capacity_ - away_.at(time), 0)); }

  int chosen(int op) const {
    return *std::ranges::find_if(model_.shop.choices_of(op),
                                 [&](int choice) { return kernel_.trail.holds(model_.task_of(choice).present); });
  }

  // Whether it holds the pool, and its hours are known.
  bool is_settled(int use) const {
    const auto is_decided = [&](const CrewPlace& place) { return kernel_.trail.fixed(place.holds.view); };
    const int op = uses_[use].op;
    return amount(use) > 0 && (!may_rest(model_.shop, op) || std::ranges::all_of(model_.crew_of(op), is_decided));
  }

  const Calendar* calendar_of(int op) const {
    const Shop& shop = model_.shop;
    if (!may_rest(shop, op)) return nullptr;
    const Calendar* calendar = sure_calendar(shop, shop.choices[chosen(op)]);
    for (const CrewPlace& place : model_.crew_of(op)) {
      if (kernel_.trail.holds(place.holds))
        calendar = shop.joint(calendar, shop.resources[place.person].calendar.get());
    }
    return calendar;
  }

  // The greatest needs come first, and so the fewest.
  std::optional<Clique> short_at(Sum time) {
    const int present = present_at(time);
    if (present == capacity_) return std::nullopt;
    std::ranges::sort(running_, {}, &Run::use);
    std::vector<Run> working;
    Sum needed = 0;
    for (const Run& run : running_) {
      if (!run.works_at(time)) continue;
      working.push_back(run);
      if ((needed += uses_[run.use].amount) > present) return stretch_around(time, working, needed);
    }
    return std::nullopt;
  }

  // As far as all of them work, and need more than is present. What lies beyond their windows does not matter.
  Clique stretch_around(Sum time, const std::vector<Run>& working, Sum needed) const {
    Clique clique{static_cast<Time>(time), {}, {}};
    Sum first = 0;
    Sum last = Calendar::kNever;
    Sum latest = time + 1;
    for (const Run& run : working) {
      add_member(clique, run.use);
      latest = std::max<Sum>(latest, kernel_.trail.high(model_.start[uses_[run.use].op]) + 1);
      if (run.calendar == nullptr) continue;
      last = std::min(last, run.calendar->next_break(time));
      first = std::max(first, *std::ranges::partition_point(std::views::iota(Sum{0}, time + 1), [&](Sum since) {
                         return run.calendar->next_break(since) < time;
                       }));
    }
    Sum since = away_.last_change(time);
    Sum until = away_.next_change(time);
    for (int steps = 0; steps < kMostStretches && since > first && needed > present_at(since - 1); ++steps)
      since = away_.last_change(since - 1);
    for (int steps = 0; steps < kMostStretches && until < std::min(last, latest) && needed > present_at(until); ++steps)
      until = away_.next_change(until);
    clique.since = static_cast<Time>(std::max(since, first));
    clique.until = static_cast<Time>(std::min<Sum>({until, last, model_.shop.horizon + 1}));
    return clique;
  }

  void cite_member(const Clique& clique, int op) override {
    Cliques::cite_member(clique, op);
    conflict_.push_back(at_least(model_.end[op], clique.since + 1));
    conflict_.push_back(at_most(model_.start[op], clique.until - 1));
    if (!may_rest(model_.shop, op)) return;
    conflict_.push_back(model_.task_of(chosen(op)).present);
    for (const CrewPlace& place : model_.crew_of(op)) {
      if (model_.shop.resources[place.person].calendar && kernel_.trail.fails(place.holds))
        conflict_.push_back(~place.holds);
    }
  }

  const Away& away_;
  std::vector<Run> running_;
};

// Those that cannot rest share the pool with the stretches of absence, which are tasks that do not move.
std::vector<Usage> present_tasks(const Formulation& model, const Resource& pool) {
  std::vector<Usage> tasks;
  Sum first = model.shop.horizon;
  Sum last = 0;
  for (const Use& use : pool.uses) {
    if (!use.certain || may_rest(model.shop, use.op)) continue;
    tasks.push_back({model.start[use.op], model.end[use.op], model.shop.duration(use.op), use.amount});
    first = std::min<Sum>(first, model.kernel.trail.low(tasks.back().start));
    last = std::max<Sum>(last, model.kernel.trail.high(tasks.back().end));
  }
  const int most = count(tasks) + kMostStretches;
  for (Sum next; first < last && count(tasks) < most; first = next) {
    next = std::min(pool.away->next_change(first), last);
    if (const Sum away = std::min<Sum>(pool.away->at(first), pool.capacity); away > 0) {
      tasks.push_back({constant(static_cast<Time>(first)), constant(static_cast<Time>(next)),
                       static_cast<Time>(next - first), static_cast<int>(away)});
    }
  }
  return tasks;
}

}  // namespace

void add_partial_absence(Formulation& model, int resource) {
  const Resource& pool = model.shop.resources[resource];
  model.cliques.push_back(&model.kernel.add_propagator<Shortages>(model, pool, holdings_of(model, resource)));
  if (const std::vector<Usage> tasks = present_tasks(model, pool); !tasks.empty())
    add_timetables(model, tasks, pool.capacity, shortage_of(pool), pool.name(), std::nullopt);
}

}  // namespace shopsat
