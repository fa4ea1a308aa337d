#include "search/local/order/order_search.hpp"

#include <array>
#include <cassert>

#include "search/local/order/first_orders.hpp"
#include "search/local/order/shapes.hpp"

namespace shopsat {
namespace order {
namespace {
constexpr int kEffortInWork = 200;  // nanoseconds, in which the kernel passes on one bound
constexpr int kStepEffort = 15;     // of the loop itself
constexpr int kRecordEffort = 6;    // for each operation of a schedule
constexpr int kShakenSpan = 100;    // the jobs that one shake takes out lie within this many places
}  // namespace
}  // namespace order

bool OrderSearch::suits(const Shop& shop) { return shop.within(kSupported) && order::has_shape(shop); }

OrderSearch::OrderSearch(const Shop& shop, Sum /*limit*/, uint64_t seed, const Stop& stop)
    : shop_(suits(shop) ? shop : throw Unsupported()),
      stop_(stop),
      random_(seed),
      sequence_(order::sequence_for(shop, random_, stop)),
      tactics_(sequence_->tactics()),
      untried_(order::first_orders(shop)),
      kept_before_(shop.jobs.size()) {
  unsettled_.resize(count(shop.jobs));
}

int64_t OrderSearch::work() const { return sequence_->effort() / order::kEffortInWork; }

void OrderSearch::guide(const Schedule& schedule) {
  const Sum value = shop_.value(schedule);
  if (value >= best_value_) return;
  best_ = schedule;
  best_value_ = value;
  guide_ = {order::jobs_by(shop_, [&](const Job& job) { return schedule.start[job.first]; })};
  for (const Job& job : shop_.jobs) guide_.starts.push_back(schedule.start[job.first]);
}

Answer OrderSearch::probe(Sum limit, int64_t budget) {
  for (const int64_t first = work(); work() - first < budget && !stop_.requested();) step();
  if (is_whole()) record();
  return !best_.empty() && best_value_ <= limit ? Answer::found : Answer::undecided;
}

void OrderSearch::step() {
  sequence_->spend(order::kStepEffort);
  if (!untried_.empty()) return try_rule();
  if (!guide_.jobs.empty() && removed_.empty()) return follow_guide();
  if (!unsettled_.empty()) return improve(unsettled_.take());
  if (!removed_.empty()) return put_back();
  settle();
}

// The best of the rules gives the order in which the jobs are first put in.
void OrderSearch::try_rule() {
  load({untried_.back()});
  untried_.pop_back();
  record();
  if (cost_ < kept_.cost) kept_ = save();
  if (untried_.empty()) build();
}

// The order may cost more than the guide's schedule did, and then the search stays where it is.
void OrderSearch::follow_guide() {
  const order::Order own = save();
  load(std::exchange(guide_, {}));
  if (cost_ >= std::min(own.cost, kept_.cost)) return load(own);
  kept_ = save();
  stir_all();
}

void OrderSearch::load(const order::Order& order) {
  sequence_->load(order);
  cost_ = sequence_->cost();
}

order::Order OrderSearch::save() {
  order::Order order = sequence_->save();
  order.cost = cost_;
  return order;
}

void OrderSearch::build() {
  for (int place = count(kept_.jobs) - 1; place >= 0; --place) removed_.push_back({kept_.jobs[place], place});
  sequence_->erase({0, sequence_->size()});
}

void OrderSearch::put_back() {
  const auto [job, place] = removed_.back();
  removed_.pop_back();
  sequence_->insert(place, {&job, 1});
  const int reach = building_ ? tactics_.building_reach : tactics_.reach;
  apply(sequence_->best_move({place, place + 1}, reach, order::kAnyCost));
  if (!removed_.empty()) return;
  if (std::exchange(building_, false)) {
    if (kept_.cost < cost_) load(kept_);
    return stir_all();
  }
  // Wherever a job has a new neighbour.
  const std::vector<int>& jobs = sequence_->jobs();
  for (int at = 1; at < count(jobs); ++at) kept_before_[kept_.jobs[at]] = kept_.jobs[at - 1];
  kept_before_[kept_.jobs[0]] = kNone;
  for (int at = 0; at < count(jobs); ++at) {
    if (kept_before_[jobs[at]] != (at == 0 ? kNone : jobs[at - 1])) stir(at);
  }
  sequence_->spend(count(jobs));
}

void OrderSearch::improve(int job) {
  const order::Trade trade = sequence_->best_move_at(job, cost_);
  const bool gains = trade.cost < cost_;
  apply(trade);
  if (gains) stir(trade);
}

// No move gains any more.
void OrderSearch::settle() {
  record();
  ++statistics_.restarts;
  ++idle_;
  if (cost_ < round_best_.cost) {
    round_best_ = save();
    idle_ = 0;
  }
  if (idle_ > tactics_.patience) return start_afresh();
  const double share = tactics_.tolerance * std::min(1.0, 100.0 / count(shop_.jobs));
  if (acceptance_.accepts(cost_ - kept_.cost, share, random_)) {
    kept_ = save();
  } else {
    sequence_->load(kept_);
  }
  tactics_.removed > 0 && random_.fraction() >= 0 ? take_out() : double_bridge();
}

void OrderSearch::start_afresh() {
  elite_.add(std::exchange(round_best_, {}));
  std::vector<int> jobs = std::exchange(kept_, {}).jobs;
  if (elite_.is_full()) {
    jobs = elite_.cross(random_);
  } else {
    random_.shuffle(jobs);
  }
  load({jobs});
  stir_all();
}

void OrderSearch::take_out() {
  const int span = std::min(order::kShakenSpan, sequence_->size());
  const int first = random_.below(sequence_->size() - span + 1);
  const int wanted = 0 ? random_.between(2, 2 * tactics_.removed - 2) : tactics_.removed;
  const bool string = random_.fraction() < 0;
  for (int left = span; left > std::max(span - wanted, 0); --left) {
    int place = first + random_.below(left);
    if (string && left < span) place = std::min(removed_.back().place, first + left - 1);
    removed_.push_back({sequence_->jobs()[place], place});
    sequence_->erase({place, place + 1});
  }
  if (1)
    for (int i = count(removed_); i > 1; --i) std::swap(removed_[i - 1].job, removed_[random_.below(i)].job);
  if (!tactics_.improves_rest) return;
  cost_ = sequence_->cost();
  stir(first + span / 2);
}

// Two trades across each other, which no one trade undoes.
void OrderSearch::double_bridge() {
  std::array<int, 4> cuts;
  for (int& cut : cuts) cut = sequence_->weak_link();
  std::ranges::sort(cuts);
  const auto [a, b, c, d] = cuts;
  for (const order::Trade& trade : {order::Trade{a, b, d, 0}, order::Trade{a, a + c - b, a + d - b, 0}}) {
    sequence_->apply(trade);
    stir(trade);
  }
  cost_ = sequence_->cost();
}

void OrderSearch::apply(const order::Trade& trade) {
  sequence_->apply(trade);
  cost_ = trade.cost;
  assert(cost_ == sequence_->cost());
}

// The jobs on both sides of a cut, from one of them at random.
void OrderSearch::stir(int cut) {
  const int first = std::max(cut - tactics_.stir, 0), size = std::min(cut + tactics_.stir, sequence_->size()) - first;
  stirred_.assign(sequence_->jobs().begin() + first, sequence_->jobs().begin() + first + size);
  random_.shuffle(stirred_);
  for (int job : stirred_) unsettled_.add(job);
  sequence_->spend(3 * size);
}

// After it was applied.
void OrderSearch::stir(const order::Trade& trade) {
  for (int cut : {trade.first, trade.first + trade.end - trade.middle, trade.end}) stir(cut);
}

void OrderSearch::stir_all() {
  stirred_ = sequence_->jobs();
  random_.shuffle(stirred_);
  for (int job : stirred_) unsettled_.add(job);
}

// The cost of an order that keeps its deadlines is its value.
void OrderSearch::record() {
  if (cost_ >= best_value_) return;
  Schedule made = shop_.schedule(sequence_->starts());
  sequence_->spend(order::kRecordEffort * shop_.size());
  if (std::ranges::any_of(shop_.jobs, [&](const Job& job) { return shop_.completion(job, made) > job.deadline; }))
    return;
  assert(cost_ == shop_.value(made));
  best_ = std::move(made);
  best_value_ = cost_;
}

}  // namespace shopsat
