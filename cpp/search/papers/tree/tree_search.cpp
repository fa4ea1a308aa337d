#include "search/papers/tree/tree_search.hpp"

#include "formulation/reversal.hpp"
#include "propagators/forbidden_intervals.hpp"
#include "search/papers/tree/precedence_graph.hpp"

namespace shopsat {

namespace {

constexpr size_t kMostRunRecords = 1000;

// The papers' no-wait model is unmerged. Whatever works on resources or on the graph needs the ordinary one.
FormulationOptions formulation_options(const TreeOptions& options) {
  const bool needs_resources = options.filtering.any() || options.forbidden_intervals || options.precedence_graph ||
                               options.variables == VariableChoice::profile;
  return {.edge_finding = false,
          .break_symmetry = options.symmetry == Symmetry::prec,
          .rigid_jobs = needs_resources ? RigidJobs::ordinary : RigidJobs::unmerged};
}

void add_filtering(Formulation& formulation, const TreeOptions& options) {
  Kernel& kernel = formulation.kernel;
  if (options.precedence_graph) kernel.add_propagator<PrecedenceGraph>(formulation);
  if (options.forbidden_intervals) add_forbidden_intervals(kernel, *formulation.makespan, options.tight_intervals);
  for (int side = 0; side < kernel.disjunctions.sides() && options.filtering.any(); ++side) {
    kernel.add_propagator<ThetaFiltering>(side, *formulation.makespan, options.filtering,
                                          options.fixpoint ? &formulation.stop : nullptr);
  }
}

}  // namespace

TreeSearch::TreeSearch(const Shop& shop, Sum limit, const TreeOptions& options, const Stop& stop)
    : options_(options),
      formulation_(shop.checked(kSupported), limit, formulation_options(options), stop,
                   [&](Formulation& made) { add_filtering(made, options); }),
      kernel_(formulation_.kernel),
      stop_(stop),
      weights_(formulation_, options),
      profile_(formulation_, options.top_share),
      random_(options.seed),
      restarts_(options.restarts),
      limit_(limit),
      probe_limit_(limit),
      next_restart_(restarts_.next()),
      depths_(count(formulation_.disjuncts)) {
  if (options.symmetry != Symmetry::start || !reversible(shop)) return;
  const auto longest = std::ranges::max_element(shop.ops, {}, &Operation::duration);
  first_half_ = Task{formulation_.start[longest - shop.ops.begin()], longest->duration};
}

Answer TreeSearch::probe(Sum limit, int64_t conflicts) {
  limit = std::clamp<Sum>(limit, -1, std::max<Sum>(limit_, -1));
  if (limit > probe_limit_) start_over();
  probe_limit_ = limit;
  for (const int64_t last_conflict = statistics_.conflicts + conflicts;;) {
    if (kernel_.trail.level() == 0 && !enter()) return Answer::refuted;
    if (!propagate()) {
      if (!refute_last_decision()) return Answer::refuted;
    } else if (statistics_.conflicts >= last_conflict || stop_.requested()) {
      return Answer::undecided;
    } else if (statistics_.conflicts >= next_restart_) {
      restart();
    } else if (const Disjunct* pair = options_.variables == VariableChoice::profile ? profile_.choose(random_)
                                                                                    : weights_.choose(random_)) {
      ++statistics_.nodes;
      depths_.add(static_cast<int>(pair - formulation_.disjuncts.data()), kernel_.trail.level() - 1);
      path_.push_back({preferred_order(*pair), false});
      kernel_.decide(path_.back().literal);
    } else {
      schedule_ = formulation_.earliest_schedule();
      return Answer::found;
    }
  }
}

// Level 1 holds the probe's limit and all that depends on it, so that the root stays valid for every limit.
bool TreeSearch::enter() {
  formulation_.goal->restrict(limit_);
  const bool consistent = kernel_.propagate();
  root_bound_ = consistent ? formulation_.goal->least_value() : limit_ + 1;
  if (consistent) kernel_.open_level();
  return consistent;
}

// The limit may have fallen since this node's parent was propagated, so it is stated at every node.
bool TreeSearch::propagate() {
  Trail& trail = kernel_.trail;
  if (!trail.set(premise(), {})) return false;
  const auto middle = [&] { return static_cast<Time>(probe_limit_ - first_half_->duration + 1) / 2; };
  return (!first_half_ || trail.set(at_most(first_half_->start, middle()), {})) && kernel_.propagate();
}

// Returns false if the tree is exhausted.
bool TreeSearch::refute_last_decision() {
  ++statistics_.conflicts;
  ++run_conflicts_;
  run_depths_ += kernel_.trail.level() - 1;
  weights_.blame();
  while (!path_.empty() && path_.back().refutation) path_.pop_back();
  kernel_.backtrack(kernel_.trail.level() - 1);
  if (path_.empty()) return false;
  path_.back() = {~path_.back().literal, true};
  kernel_.trail.set(path_.back().literal, {});
  return true;
}

void TreeSearch::restart() {
  if (run_conflicts_ > 0 && runs_.size() < kMostRunRecords) {
    runs_.push_back(
        {statistics_.nodes, static_cast<double>(run_depths_) / static_cast<double>(run_conflicts_), weights_.gini()});
  }
  statistics_.restarts += run_conflicts_ > 0;
  run_conflicts_ = run_depths_ = 0;
  kernel_.backtrack(0);
  formulation_.goal->restrict(limit_);
  if (options_.nogoods) record_nogoods(kernel_, path_, premise(), options_.subsumption);
  path_.clear();
  next_restart_ = statistics_.conflicts + restarts_.next();
}

void TreeSearch::start_over() {
  restarts_ = options_.restarts;
  restart();
}

Literal TreeSearch::preferred_order(const Disjunct& pair) {
  const Trail& trail = kernel_.trail;
  const Term a = formulation_.start[pair.a];
  const Term b = formulation_.start[pair.b];
  const auto reduction = [&](Term first, Time gap, Term second) {
    return Sum{std::max(0, trail.low(first) + gap - trail.low(second))} +
           std::max(0, trail.high(first) - (trail.high(second) - gap));
  };
  const auto step = [&](int op) { return op - formulation_.shop.job_of(op).first; };
  const auto twice_centroid = [&](int op) {
    return Sum{trail.low(formulation_.start[op])} + trail.high(formulation_.start[op]) + formulation_.shop.duration(op);
  };
  bool a_first = true;
  if (options_.values == ValueChoice::guided && !schedule_.empty()) {
    a_first = schedule_.start[pair.a] + pair.gap_after_a <= schedule_.start[pair.b];
  } else if (options_.values == ValueChoice::guided || options_.values == ValueChoice::promise) {
    a_first = reduction(a, pair.gap_after_a, b) < reduction(b, pair.gap_after_b, a);
  } else if (options_.values == ValueChoice::job_order) {
    a_first = step(pair.a) <= step(pair.b);
  } else if (options_.values == ValueChoice::centroid) {
    const Sum lead = twice_centroid(pair.b) - twice_centroid(pair.a);
    a_first = lead == 0 ? random_.below(2) == 0 : lead > 0;
  }
  return a_first ? pair.a_first : ~pair.a_first;
}

}  // namespace shopsat
