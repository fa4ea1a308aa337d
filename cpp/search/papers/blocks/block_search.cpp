#include "search/papers/blocks/block_search.hpp"

#include "propagators/forbidden_intervals.hpp"

namespace shopsat {

BlockSearch::BlockSearch(const Shop& shop, Sum limit, BlockOptions options, const Stop& stop)
    : options_(options),
      formulation_(shop.checked(kSupported), limit, {.edge_finding = true, .break_symmetry = false}, stop,
                   [&](Formulation& made) {
                     if (options.forbidden_intervals)
                       add_forbidden_intervals(made.kernel, *made.makespan, options.tight_intervals);
                   }),
      kernel_(formulation_.kernel),
      stop_(stop),
      blocks_(formulation_),
      limit_(limit) {}

Answer BlockSearch::probe(Sum limit, int64_t conflicts) {
  restrict(limit);
  for (const int64_t last_conflict = statistics_.conflicts + conflicts; !exhausted_;) {
    if (statistics_.conflicts >= last_conflict || stop_.requested()) return Answer::undecided;
    if (count(nodes_) > kernel_.trail.level()) {
      descend();
    } else if (!propagate()) {
      backtrack(kernel_.trail.level() == 0 ? Levels() : blame_conflict());
    } else if (blocks_.dispatch(limit_)) {
      return Answer::found;
    } else {
      nodes_.push_back({blocks_.branches(), Levels(kernel_.trail.level() + 1)});
      std::ranges::reverse(nodes_.back().branches);
    }
  }
  return Answer::refuted;
}

// The limit may have fallen since this node's parent was propagated, so it is stated at every node.
bool BlockSearch::propagate() {
  const bool consistent = kernel_.trail.set(formulation_.goal->assume(limit_), {}) && kernel_.propagate();
  if (consistent && kernel_.trail.level() == 0) root_bound_ = formulation_.goal->least_value();
  return consistent;
}

// Opens the current node's next branch that is still possible, or backtracks if it has none.
void BlockSearch::descend() {
  Node& node = nodes_.back();
  while (!node.branches.empty()) {
    const Branch branch = std::move(node.branches.back());
    node.branches.pop_back();
    const auto impossible = std::ranges::find_if(branch, [&](Literal order) { return kernel_.trail.fails(order); });
    if (impossible == branch.end()) {
      ++statistics_.nodes;
      kernel_.open_level();
      for (Literal order : branch) kernel_.trail.set(order, {});
      return;
    }
    Literals conflict;
    conflict.push(~*impossible);
    unite(node.blamed, blame(conflict));
  }
  backtrack(Levels(std::move(node.blamed)));
}

// Goes back to the parent of the deepest level that `failure` rests on. If it rests on none, the tree is exhausted.
void BlockSearch::backtrack(const Levels& failure) {
  ++statistics_.conflicts;
  int level = kernel_.trail.level();
  while (options_.backjumping && level > 0 && !failure[level]) --level;
  exhausted_ = level == 0;
  if (exhausted_) return;
  kernel_.backtrack(level - 1);
  nodes_.resize(level);
  unite(nodes_.back().blamed, failure);
}

void BlockSearch::unite(Levels& into, const Levels& more) {
  for (size_t level = 0; level < into.size(); ++level) into[level] = into[level] || more[level];
}

BlockSearch::Levels BlockSearch::blame_conflict() {
  Literals conflict;
  if (kernel_.trail.failed_reason().kind == Reason::kDecision) {
    conflict.push(~kernel_.trail.failed_literal());
  } else {
    kernel_.explain_conflict(conflict);
  }
  return blame(conflict);
}

// The limit holds in the whole tree, wherever it was stated, so it blames no level.
BlockSearch::Levels BlockSearch::blame(Literals& cited) {
  const Trail& trail = kernel_.trail;
  Levels levels(trail.level() + 1);
  if (!options_.backjumping) return levels;
  needed_.assign(trail.size(), std::nullopt);
  for (int index = trail.size(); index-- > 0;) {
    while (!cited.empty()) {
      const Literal literal = cited.pop();
      const int cause = trail.cause(literal);
      if (cause != kAtRoot) needed_[cause] = std::max(needed_[cause].value_or(literal.bound), literal.bound);
    }
    if (!needed_[index]) continue;
    const Event& event = trail[index];
    if (event.reason.kind != Reason::kDecision) {
      kernel_.explain({event.view, *needed_[index]}, event.reason, index, cited);
    } else if (kernel_.is_boolean(event.view)) {
      levels[event.level] = true;
    }
  }
  return levels;
}

}  // namespace shopsat
