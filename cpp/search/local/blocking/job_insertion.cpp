#include "search/local/blocking/job_insertion.hpp"

namespace shopsat::blocking {
namespace {

constexpr Sum kOutOfReach = Sum{1} << 50;
constexpr int kNodesPerOperation = 100;  // after which it takes the best so far
constexpr int kBandPerJob = 4;           // times the events that may lie within one job's run
constexpr int kWidestBand = 1024;

constexpr int kNanosPerEvent = 40;
constexpr int kNanosPerGap = 12;
constexpr int kNanosPerNode = 100;
constexpr int kDistancesPerNano = 3;

int band_width(const Shop& shop) {
  Sum longest = 0;
  for (const Job& job : shop.jobs) longest = std::max<Sum>(longest, job.end - job.first);
  return static_cast<int>(std::min<Sum>({kBandPerJob * longest * count(shop.machines), kWidestBand, shop.size()}));
}

}  // namespace

JobInsertion::JobInsertion(EventGraph& graph, Random& random)
    : shop_(graph.shop()), graph_(graph), random_(random), band_(band_width(shop_)) {}

bool JobInsertion::insert(const Request& request) {
  graph_.time();
  nanos_ += kNanosPerEvent * graph_.events();
  if (graph_.makespan() > request.limit) return false;
  nanos_ += band_.measure(graph_, graph_.event_near(request.around)) / kDistancesPerNano;
  first_ = shop_.jobs[request.job].first;
  size_ = shop_.jobs[request.job].end - first_;
  shunned_ = request.shunned;
  bound_ = request.limit + 1;
  levels_.resize(std::max(count(levels_), size_));
  for (int level = size_ - 1; level >= 0; --level) {
    const Operation& op = shop_.ops[first_ + level];
    levels_[level].gaps.resize(op.end_choice - op.first_choice);
    for (int choice : shop_.choices_of(first_ + level))
      list_gaps(level, choice, request, levels_[level].gaps[choice - op.first_choice]);
  }
  best_.clear();
  nodes_left_ = kNodesPerOperation * size_;
  branch(0, 0, 0, !shunned_.empty());
  if (!best_.empty()) graph_.put_in(request.job, best_);
  return !best_.empty();
}

void JobInsertion::append(int job) {
  best_.clear();
  for (int op = shop_.jobs[job].first; op < shop_.jobs[job].end; ++op)
    best_.push_back({shop_.ops[op].quickest, count(graph_.orders().sequences[shop_.ops[op].machine])});
  graph_.put_in(job, best_);
}

// Those that the band knows enough about, and that may keep the limit.
void JobInsertion::list_gaps(int level, int choice, const Request& request, std::vector<Gap>& gaps) {
  const Choice& own = shop_.choices[choice];
  const std::vector<int>& sequence = graph_.orders().sequences[own.machine];
  const auto first = std::ranges::lower_bound(sequence, band_.first(), {}, [&](int op) { return graph_.event(op); });
  gaps.clear();
  for (int position = static_cast<int>(first - sequence.begin()); position <= count(sequence); ++position) {
    Gap gap{{choice, position}, own.duration, kNone, 0, kNone, shop_.ops[own.op].earliest, 0, 0};
    if (position > 0) {
      const auto [op, later] = graph_.leaving(sequence[position - 1]);
      gap.opener = graph_.event(op);
      gap.later = later;
      gap.head = std::max(gap.head, graph_.head(gap.opener) + later);
    }
    if (gap.opener >= band_.end()) break;
    if (position < count(sequence)) {
      gap.closer = graph_.event(sequence[position]);
      gap.tail = graph_.tail(gap.closer);
    }
    nanos_ += kNanosPerGap;
    if (Sum{gap.head} + gap.duration + gap.tail < bound_ && random_.fraction() >= request.blink) gaps.push_back(gap);
  }
  bound_rests(level, gaps);
  std::erase_if(gaps, [&](const Gap& gap) { return gap.head + gap.rest >= bound_; });
}

// A blocking operation can go on only to the gaps that open early enough for its own closer. The later its own gap is,
// the more of those there are.
void JobInsertion::bound_rests(int level, std::vector<Gap>& gaps) const {
  const int op = first_ + level;
  for (Gap& gap : gaps) gap.rest = level + 1 < size_ ? kOutOfReach : 0;
  for (int way = 0; level + 1 < size_ && way < count(levels_[level + 1].gaps); ++way) {
    const std::vector<Gap>& onward = levels_[level + 1].gaps[way];
    auto next = onward.begin();
    Sum least = kOutOfReach;
    for (Gap& gap : gaps) {
      for (; next != onward.end() && (!shop_.blocks(op) || Sum{next->head} + gap.tail < bound_); ++next)
        least = std::min(least, next->rest);
      gap.rest = std::min(gap.rest, graph_.lag_after(op) + least);
    }
  }
  for (Gap& gap : gaps) gap.rest = gap.duration + std::max<Sum>(gap.rest, gap.tail);
}

// `length` is the longest path through the operations so far.
void JobInsertion::branch(int level, Sum ready, Sum length, bool as_shunned) {
  if (level < size_) {
    --nodes_left_;
    nanos_ += kNanosPerNode;
    for (const std::vector<Gap>& gaps : levels_[level].gaps) branch_on(gaps, level, ready, length, as_shunned);
  } else if (!as_shunned) {
    bound_ = length;
    best_.clear();
    for (const Level& each : std::span(levels_).first(size_)) best_.push_back(each.taken->place);
  }
}

// The operation before it may still hold its machine. The later the gap, the longer it does.
void JobInsertion::branch_on(std::span<const Gap> gaps, int level, Sum ready, Sum length, bool as_shunned) {
  const Gap* held = level > 0 && shop_.blocks(first_ + level - 1) ? levels_[level - 1].taken : nullptr;
  for (const Gap& gap : gaps) {
    if (length >= bound_ || nodes_left_ <= 0) return;
    if (ready + gap.rest >= bound_) continue;
    if (held && (Sum{gap.head} + held->tail >= bound_ || distance(*held, gap) > 0)) return;
    if (closes_cycle(level, gap)) continue;
    const Sum start = start_in(level, gap, ready);
    const Sum longest = std::max({length, start + gap.rest, held ? start + held->tail : 0});
    if (longest >= bound_) continue;
    if (held) levels_[level - 1].leaves = start;
    levels_[level].taken = &gap;
    levels_[level].leaves = start + gap.duration;
    branch(level + 1, start + gap.duration + graph_.lag_after(first_ + level), longest,
           as_shunned && gap.place == shunned_[level]);
  }
}

inline bool JobInsertion::closes_cycle(int level, const Gap& gap) const {
  if (distance(gap, gap) >= 0) return true;
  for (int earlier = level - 1; earlier >= 0; --earlier) {
    if (distance(gap, *levels_[earlier].taken) >= 0) return true;
  }
  return false;
}

inline Sum JobInsertion::start_in(int level, const Gap& gap, Sum ready) const {
  Sum start = std::max<Sum>(ready, gap.head);
  const int known = level - (level > 0 && shop_.blocks(first_ + level - 1));
  for (const Level& earlier : std::span(levels_).first(known)) {
    if (const Sum way = distance(*earlier.taken, gap); way >= 0) start = std::max(start, earlier.leaves + way);
  }
  return start;
}

// From the closing of one gap to the opening of another. Negative if there is no path.
inline Sum JobInsertion::distance(const Gap& from, const Gap& to) const {
  if (from.closer == kNone) return kNone;
  const Time between = band_.distance(from.closer, to.opener);
  return between < 0 ? kNone : between + to.later;
}

}  // namespace shopsat::blocking
