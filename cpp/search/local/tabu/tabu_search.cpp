#include "search/local/tabu/tabu_search.hpp"

#include <algorithm>

namespace shopsat {

namespace {
constexpr int kTabuBits = 14;         // the table then stays in the cache
constexpr int kLongestMove = 16;      // places; longer ones cost more to estimate than they are worth
constexpr int kLongestInnerMove = 4;  // there are many more of these
constexpr int kFarthestRun = 60;      // places between two runs of one family
constexpr int kBaseTenure = 4;        // moves; it grows with the jobs for each machine, as the blocks do
constexpr int kFlexibleTenure = 8;    // longer, since changes of machine use up moves too
constexpr int kLongestTenure = 20;    // past this, nearly every move of a block is forbidden
}  // namespace

TabuSearch::TabuSearch(const Shop& shop, uint64_t seed)
    : shop_(shop),
      graph_(shop),
      random_(seed),
      setups_(shop.has(Feature::setups)),
      tenure_(std::min(
          (shop.has(Feature::choices) ? kFlexibleTenure : kBaseTenure) + count(shop.jobs) / count(shop.machines),
          kLongestTenure)),
      tabu_(1 << kTabuBits),
      barred_until_(shop.has(Feature::choices) ? shop.choices.size() : 0) {}

void TabuSearch::start(const Schedule& keys, int64_t patience) {
  graph_.assign(keys);
  best_makespan_ = graph_.makespan();
  at_best_ = true;
  moves_ += 2 * tenure_;
  std::ranges::fill(barred_until_, 0);
  patience_ = patience;
  stall_at_ = moves_ + patience;
}

const Schedule& TabuSearch::best() {
  if (at_best_) best_ = graph_.schedule();
  at_best_ = false;
  return best_;
}

int64_t TabuSearch::step() {
  allowed_ = forbidden_ = {};
  find_critical_path();
  work_ = count(path_) + 1;
  for (auto first = path_.begin(), last = first; first != path_.end(); first = ++last) {
    while (last + 1 != path_.end() && graph_[*last].machine_after == last[1]) ++last;
    consider_block({first, last + 1});
    if (setups_) consider_runs({first, last + 1});
  }
  for (int op : path_) {
    if (shop_.has_choice(op)) consider_transfers(op);
  }
  const Best& chosen = allowed_.ties > 0 ? allowed_ : forbidden_;
  if (chosen.ties == 0) {
    stall_at_ = moves_;
    return work_;
  }
  best();
  work_ += make(chosen.change);
  ++moves_;
  if (graph_.makespan() < best_makespan_) {
    best_makespan_ = graph_.makespan();
    at_best_ = true;
    stall_at_ = moves_ + patience_;
  }
  return work_;
}

// One of them, at random.
void TabuSearch::find_critical_path() {
  path_.clear();
  int op = graph_.outside();
  int ties = 0;
  for (const Link& last : graph_.last_links()) {
    if (graph_[last.before].end + last.lag == graph_.makespan() && random_.below(++ties) == 0) op = last.before;
  }
  while (op != graph_.outside()) {
    path_.push_back(op);
    const SequenceGraph::Node& node = graph_[op];
    const Link link = graph_.latest_link(op);
    const Time by_job = graph_[link.before].end + link.lag;
    const Time by_machine = graph_[node.machine_before].end + node.setup_before;
    op = by_job > by_machine || (by_job == by_machine && random_.below(2) == 0) ? link.before : node.machine_before;
  }
  std::ranges::reverse(path_);
}

void TabuSearch::consider_block(std::span<const int> block) {
  for (int size = 2; size <= std::min(count(block), kLongestMove); ++size) {
    for (bool forward : {true, false}) {
      if (size == 2 && !forward) continue;  // a swap is the same move either way
      consider(block.first(size), forward);
      if (size < count(block)) consider(block.last(size), forward);
      for (int first = 1; setups_ && size <= kLongestInnerMove && first + size < count(block); ++first) {
        consider_inside(block.subspan(first, size), forward, 1);
      }
    }
  }
}

// Each run goes to the next run of its family either way.
void TabuSearch::consider_runs(std::span<const int> block) {
  const auto family = [&](int place) { return shop_.choices[graph_.choice(block[place])].family; };
  for (int first = 0, end = 0; first < count(block); first = end) {
    while (end < count(block) && family(end) == family(first)) ++end;
    int next = end;
    while (next < std::min(count(block), end + kFarthestRun) && family(next) != family(first)) ++next;
    if (next == count(block) || family(next) != family(first)) continue;
    int past = next;
    while (past < count(block) && family(past) == family(first)) ++past;
    if (end - first > 1 || next - first > kLongestInnerMove)
      consider_inside(block.subspan(first, next - first), true, end - first);
    if (past - next > 1 || past - end > kLongestInnerMove)
      consider_inside(block.subspan(end, past - end), false, past - next);
  }
}

// A move inside a block shortens the path only if it saves setup time. The others would fill the search with ties.
void TabuSearch::consider_inside(std::span<const int> stretch, bool forward, int size) {
  const int cut = forward ? size : count(stretch) - size;
  const int before = graph_[stretch.front()].machine_before;
  const int after = graph_[stretch.back()].machine_after;
  const auto setup = [&](int one, int other) -> Sum { return graph_.setup(graph_.choice(one), graph_.choice(other)); };
  const Sum saved = setup(before, stretch.front()) + setup(stretch[cut - 1], stretch[cut]) +
                    setup(stretch.back(), after) - setup(before, stretch[cut]) -
                    setup(stretch.back(), stretch.front()) - setup(stretch[cut - 1], after);
  work_ += kWorkPerEstimate;
  if (saved > 0) consider(stretch, forward, size);
}

void TabuSearch::consider(std::span<const int> stretch, bool forward, int size) {
  const Move move{stretch.front(), stretch.back(), forward};
  const std::span<const int> moved = forward ? stretch.first(size) : stretch.last(size);
  for (int op : moved) {
    if (!graph_.feasible(forward ? Move{op, move.last, true} : Move{move.first, op, false})) return;
  }
  segment_.assign(stretch.begin(), stretch.end());
  std::ranges::rotate(segment_, forward ? segment_.begin() + size : segment_.end() - size);
  work_ += kWorkPerEstimate * count(stretch);
  const Sum estimate = graph_.estimate(move, segment_);
  if (allowed_.beats(estimate)) return;
  const auto restores = [&](int other) {
    return (forward ? tabu_until(other, move.first) : tabu_until(move.last, other)) > moves_;
  };
  if (estimate >= best_makespan_ && std::ranges::any_of(stretch, restores))
    return offer(forbidden_, Run{move, size}, 0);
  offer(allowed_, Run{move, size}, estimate);
}

// Keeps the least, and one of several equals at random.
void TabuSearch::offer(Best& best, const Change& change, Sum estimate) {
  if (best.ties == 0 || estimate < best.estimate) best = {change, estimate, 0};
  if (random_.below(++best.ties) == 0) best.change = change;
}

int64_t TabuSearch::make(const Change& change) {
  if (const Run* run = std::get_if<Run>(&change)) return make(*run);
  if (const Transfer* transfer = std::get_if<Transfer>(&change)) return make(*transfer);
  const auto [out, back] = std::get<Exchange>(change);
  const SequenceGraph::Node& node = graph_[shop_.choices[out.choice].op];
  const Transfer in{back, node.machine_before, node.machine_after};
  const int64_t work = make(out);
  return graph_.feasible(in) ? work + make(in) : work;
}

// One operation at a time, the innermost first.
int64_t TabuSearch::make(Run run) {
  Move& move = run.move;
  int& moved = move.forward ? move.first : move.last;
  for (int place = 1; place < run.size; ++place)
    moved = move.forward ? graph_[moved].machine_after : graph_[moved].machine_before;
  int64_t work = 0;
  for (; run.size > 0; --run.size) {
    const int next = move.forward ? graph_[moved].machine_before : graph_[moved].machine_after;
    forbid_reversal(move);
    work += graph_.apply(move);
    moved = next;
  }
  return work;
}

void TabuSearch::forbid_reversal(const Move& move) {
  const int64_t until = moves_ + random_.between(tenure_, 2 * tenure_);
  for (int op = move.first; op != move.last; op = graph_[op].machine_after) {
    (move.forward ? tabu_until(move.first, graph_[op].machine_after) : tabu_until(op, move.last)) = until;
  }
}

int64_t& TabuSearch::tabu_until(int before, int after) {
  const uint64_t pair = static_cast<uint64_t>(before) << 32 | static_cast<uint32_t>(after);
  return tabu_[pair * 0x9e3779b97f4a7c15 >> (64 - kTabuBits)];
}

}  // namespace shopsat
