#include "search/papers/operators/operator_search.hpp"

namespace shopsat {

OperatorSearch::OperatorSearch(const Shop& shop, Sum limit, const OperatorOptions& options, const Stop& stop)
    : options_(options),
      stop_(stop),
      estimate_(shop.checked(kSupported), options.heuristics),
      table_(options.table_bytes),
      random_(options.seed),
      restarts_(options.restarts ? RestartSequence::Kind::luby : RestartSequence::Kind::none, options.restart_scale, 2),
      starts_(shop.size()),
      root_(shop),
      scratch_(shop),
      limit_(limit) {
  for (int job = 0; job < count(shop.jobs); ++job) root_.skip_empty(job, starts_);
  root_bound_ = estimate_.flow_time(root_, limit);
  if (!estimate_.in_time()) root_bound_ = std::max(root_bound_, limit + 1);
  start_run();
}

// The root is the one child of a node above it, so that it is treated like any other.
void OperatorSearch::start_run() {
  table_.clear();
  path_.assign(1, {root_, {{root_bound_, 0, kNone}}});
  next_restart_ = statistics_.conflicts + restarts_.next();
}

Answer OperatorSearch::probe(Sum limit, int64_t conflicts) {
  restrict(limit);
  for (const int64_t last_conflict = statistics_.conflicts + conflicts; !path_.empty();) {
    std::vector<Child>& children = path_.back().children;
    if (children.empty() || children.back().estimate > limit_) {
      path_.pop_back();
    } else if (statistics_.conflicts >= last_conflict || stop_.requested()) {
      return Answer::undecided;
    } else if (statistics_.conflicts >= next_restart_) {
      ++statistics_.restarts;
      start_run();
    } else {
      PartialSchedule state = path_.back().state;
      const Child child = children.back();
      children.pop_back();
      if (child.job != kNone) state.schedule_next(child.job, starts_);
      if (!expand(state, child.estimate)) return Answer::found;
    }
  }
  return Answer::refuted;
}

// Returns false if the state is a whole schedule.
bool OperatorSearch::expand(const PartialSchedule& state, Sum own_estimate) {
  const std::vector<int> choices = state.choices();
  if (choices.empty()) return false;
  std::vector<Child> children;
  if (!options_.dominance || !dominated(state, own_estimate)) {
    ++statistics_.nodes;
    for (int job : choices) {
      poll(stop_);
      scratch_ = state;
      scratch_.schedule_next(job, starts_);
      const Sum estimate = estimate_.flow_time(scratch_, limit_);
      if (estimate <= limit_ && estimate_.in_time())
        children.push_back({estimate, options_.restarts ? random_.next() : children.size(), job});
    }
  }
  statistics_.conflicts += children.empty();
  std::ranges::sort(children, std::greater(), [](const Child& child) { return std::pair(child.estimate, child.tie); });
  if (!children.empty()) path_.push_back({state, std::move(children)});
  return true;
}

// A stored state with the same operations is no ancestor, so its subtree has been searched to the end.
bool OperatorSearch::dominated(const PartialSchedule& state, Sum estimate) {
  std::string scheduled;
  DominanceTable::Shifts shifts{0, state.shop->has(Feature::deadlines) ? 0 : state.shop->horizon};
  for (int job = 0; job < count(state.next); ++job) {
    shifts.jobs += options_.shifts && !state.finished(job);
    int done = state.next[job] - state.shop->jobs[job].first;
    for (; done >= INT8_MAX; done -= INT8_MAX) scheduled += static_cast<char>(INT8_MAX);
    scheduled += static_cast<char>(done);
  }
  const std::vector<Time>& signature = estimate_.signature(state);
  return table_.dominated_or_stored(scheduled, {options_.compare_f ? estimate : 0, estimate_.finished()}, signature,
                                    shifts);
}

}  // namespace shopsat
