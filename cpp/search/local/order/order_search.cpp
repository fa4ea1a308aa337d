#include "search/local/order/order_search.hpp"

#include <array>
#include <cassert>
#include <utility>

#include "search/local/order/first_orders.hpp"
#include "search/local/order/shapes.hpp"

namespace shopsat {
namespace order {
namespace {
constexpr int kEffortInWork = 120;     // takes about as long as the kernel needs to pass on one bound
constexpr int kStepEffort = 15;        // of the loop itself
constexpr int kRecordEffort = 6;       // for each operation of a schedule
constexpr int kStirEffort = 3;         // for each job
constexpr int kShakenSpan = 100;       // the jobs that one shake takes out lie within this many places
constexpr int kPlainOdds = 3;          // one round in this many has the true weights from its start
constexpr double kSettlingJobs = 100;  // a larger shop has no time to settle, and takes fewer worse orders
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

// As in NEH (Nawaz, Enscore and Ham 1983), each job in turn is put at its best place.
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
  if (!std::exchange(building_, false)) return stir_new_neighbours();
  if (kept_.cost < cost_) load(kept_);
  stir_all();
}

// Wherever a job follows another than it did before the shake.
void OrderSearch::stir_new_neighbours() {
  const std::vector<int>& jobs = sequence_->jobs();
  for (int at = 1; at < count(jobs); ++at) kept_before_[kept_.jobs[at]] = kept_.jobs[at - 1];
  kept_before_[kept_.jobs[0]] = kNone;
  for (int at = 0; at < count(jobs); ++at) {
    if (kept_before_[jobs[at]] != (at == 0 ? kNone : jobs[at - 1])) stir_around(at);
  }
  sequence_->spend(count(jobs));
}

void OrderSearch::improve(int job) {
  const order::Trade trade = sequence_->best_move_at(job, cost_);
  const bool gains = trade.cost < cost_;
  apply(trade);
  if (gains) stir_cuts(trade);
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
  if (idle_ > tactics_.patience * count(shop_.jobs)) return levelled_ ? restore_weights() : start_afresh();
  const double share = tactics_.tolerance * std::min(1.0, order::kSettlingJobs / count(shop_.jobs));
  if (acceptance_.accepts(cost_ - kept_.cost, share, random_)) {
    kept_ = save();
  } else {
    sequence_->load(kept_);
  }
  tactics_.most_removed > 0 ? take_out() : double_bridge();
}

void OrderSearch::start_afresh() {
  elite_.add(std::exchange(round_best_, {}));
  std::vector<int> jobs = std::exchange(kept_, {}).jobs;
  if (elite_.is_full()) {
    jobs = elite_.cross(random_);
  } else {
    random_.shuffle(jobs);
  }
  levelled_ = random_.below(order::kPlainOdds) > 0 && sequence_->level_weights();
  load({jobs});
  stir_all();
}

// The round goes on from its best order, and ends there unless a move now gains.
void OrderSearch::restore_weights() {
  levelled_ = false;
  sequence_->restore_weights();
  load(round_best_);
  kept_ = round_best_ = save();
  stir_all();
}

// Scattered jobs, or a run of them, which opens a larger hole (Christiaens and Vanden Berghe 2020).
void OrderSearch::take_out() {
  const int span = std::min(order::kShakenSpan, sequence_->size());
  const int first = random_.below(sequence_->size() - span + 1);
  const int wanted = std::min(random_.between(2, tactics_.most_removed), span);
  const int run = random_.below(2) == 0 ? kNone : random_.below(span - wanted + 1);
  while (count(removed_) < wanted) {
    const int place = first + (run != kNone ? run : random_.below(span - count(removed_)));
    removed_.push_back({sequence_->jobs()[place], place});
    sequence_->erase({place, place + 1});
  }
  for (int left = wanted; left > 1; --left) std::swap(removed_[left - 1].job, removed_[random_.below(left)].job);
  if (!tactics_.improves_rest) return;
  cost_ = sequence_->cost();
  stir({first, first + span});
}

// Two trades across each other, which no one trade undoes.
void OrderSearch::double_bridge() {
  std::array<int, 4> cuts;
  for (int& cut : cuts) cut = sequence_->weak_link();
  std::ranges::sort(cuts);
  const auto [a, b, c, d] = cuts;
  for (const order::Trade& trade : {order::Trade{a, b, d, 0}, order::Trade{a, a + c - b, a + d - b, 0}}) {
    sequence_->apply(trade);
    stir_cuts(trade);
  }
  cost_ = sequence_->cost();
}

void OrderSearch::apply(const order::Trade& trade) {
  sequence_->apply(trade);
  cost_ = trade.cost;
  assert(cost_ == sequence_->cost());
}

// The jobs at these places are looked at again, in a random order.
void OrderSearch::stir(order::Block places) {
  const std::vector<int>& jobs = sequence_->jobs();
  stirred_.assign(jobs.begin() + std::max(places.first, 0), jobs.begin() + std::min(places.end, count(jobs)));
  random_.shuffle(stirred_);
  for (int job : stirred_) unsettled_.add(job);
  sequence_->spend(order::kStirEffort * count(stirred_));
}

// After it was applied.
void OrderSearch::stir_cuts(const order::Trade& trade) {
  for (int cut : {trade.first, trade.first + trade.end - trade.middle, trade.end}) stir_around(cut);
}

// The cost of an order that keeps its deadlines is its value, or more while the weights are levelled.
void OrderSearch::record() {
  if (cost_ >= best_value_) return;
  Schedule made = shop_.schedule(sequence_->starts());
  sequence_->spend(order::kRecordEffort * shop_.size());
  if (std::ranges::any_of(shop_.jobs, [&](const Job& job) { return shop_.completion(job, made) > job.deadline; }))
    return;
  best_value_ = shop_.value(made);
  assert(levelled_ ? cost_ >= best_value_ : cost_ == best_value_);
  best_ = std::move(made);
}

}  // namespace shopsat
