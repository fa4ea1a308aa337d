#include "search/local/blocking/blocking_search.hpp"

#include <cassert>
#include <cmath>
#include <numeric>

namespace shopsat {
namespace {

constexpr int kMostTakenOut = 4;
constexpr double kTogether = 0.8;  // the share of moves whose jobs run at about one time
constexpr double kBlur = 0.6;      // of the first job's run: by so much the nearness of the others is blurred
constexpr double kBlink = 0.02;

constexpr double kHottest = 1.2;  // the most that a move may cost, in mean durations
constexpr double kColdest = 0.3;
constexpr int kFirstRound = 5;  // moves for each job
constexpr int kHalfHeat = 100;  // likewise: a shorter round could not make good what more heat would spoil
constexpr int kRoundGrowth = 2;

constexpr int kNanosToCopy = 10;  // for each operation

}  // namespace

bool BlockingSearch::suits(const Shop& shop) {
  return shop.has(Feature::blocking) && shop.within(kSupported) &&
         std::ranges::all_of(shop.choices, [](const Choice& choice) { return choice.duration > 0; });
}

BlockingSearch::BlockingSearch(const Shop& shop, Sum /*limit*/, uint64_t seed, const Stop& stop)
    : shop_(suits(shop) ? shop : throw Unsupported()),
      stop_(stop),
      random_(seed),
      graph_(shop),
      insertion_(graph_, random_),
      unplaced_(shop.jobs.size()),
      round_(kFirstRound * count(shop.jobs)) {
  std::iota(unplaced_.begin(), unplaced_.end(), 0);
  random_.shuffle(unplaced_);
  std::ranges::stable_sort(unplaced_, std::greater(), [&](int job) { return shop.jobs[job].release; });
}

void BlockingSearch::guide(const Schedule& schedule) {
  if (const Sum makespan = shop_.value(schedule); makespan < best_makespan_) {
    best_ = schedule;
    best_makespan_ = makespan;
  }
}

Answer BlockingSearch::probe(Sum limit, int64_t budget) {
  for (const int64_t last = work() + budget; work() < last && !stop_.requested();) {
    nanos_ += kNanosToCopy * shop_.size();
    unplaced_.empty() ? move() : build_on();
  }
  return best_makespan_ <= limit ? Answer::found : Answer::undecided;
}

void BlockingSearch::build_on() {
  const int job = unplaced_.back();
  unplaced_.pop_back();
  if (!insertion_.insert({job, shop_.horizon, shop_.horizon})) insertion_.append(job);
  if (unplaced_.empty()) accept();
}

void BlockingSearch::move() {
  if (++moves_ > round_) begin_round();
  const Sum limit = makespan_ + std::llround(temperature() * random_.fraction());
  const std::vector<int> jobs = choose_jobs();
  std::vector<blocking::Place> shunned;
  for (int job : std::views::reverse(jobs)) shunned = graph_.take_out(job);
  for (int job : jobs) {
    const Time around = middle_of(jobs[random_.below(count(jobs))]);
    if (!insertion_.insert({job, around, std::min<Sum>(limit, shop_.horizon), kBlink, shunned}))
      return graph_.assign(orders_);
    shunned.clear();
  }
  accept();
  assert(makespan_ <= limit);
}

std::vector<int> BlockingSearch::choose_jobs() {
  const int size = std::min(random_.between(1, kMostTakenOut), count(shop_.jobs));
  const int first = random_.below(count(shop_.jobs));
  const Job& own = shop_.jobs[first];
  const double run = shop_.completion(own, current_) - current_.start[own.first];
  const double nearness = random_.fraction() < kTogether ? 1 / (kBlur * run) : 0;
  std::vector<std::pair<double, int>> keys;
  for (int job = 0; job < count(shop_.jobs); ++job)
    keys.emplace_back(job == first ? 0 : nearness * std::abs(middle_of(job) - middle_of(first)) + random_.fraction(),
                      job);
  std::ranges::partial_sort(keys, keys.begin() + size);
  std::vector<int> jobs;
  for (const auto& [key, job] : keys | std::views::take(size)) jobs.push_back(job);
  random_.shuffle(jobs);
  return jobs;
}

Time BlockingSearch::middle_of(int job) const {
  return current_.start[std::midpoint(shop_.jobs[job].first, shop_.jobs[job].end)];
}

double BlockingSearch::temperature() const {
  const auto round = static_cast<double>(round_);
  const double heat = round / (round + kHalfHeat * count(shop_.jobs));
  return heat * shop_.mean_duration() * (kHottest + static_cast<double>(moves_) / round * (kColdest - kHottest));
}

void BlockingSearch::begin_round() {
  moves_ = 0;
  round_ *= kRoundGrowth;
  ++statistics_.restarts;
  graph_.assign(best_);
  accept();
}

void BlockingSearch::accept() {
  graph_.time();
  orders_ = graph_.orders();
  current_ = graph_.schedule();
  makespan_ = graph_.makespan();
  nanos_ += 4 * kNanosToCopy * shop_.size();
  if (makespan_ >= best_makespan_) return;
  best_ = current_;
  best_makespan_ = makespan_;
}

}  // namespace shopsat
