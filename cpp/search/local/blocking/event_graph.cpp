#include "search/local/blocking/event_graph.hpp"

namespace shopsat::blocking {

EventGraph::EventGraph(const Shop& shop)
    : shop_(shop),
      lags_(shop.size()),
      orders_{std::vector<std::vector<int>>(shop.machines.size()), shop.schedule(Times(shop.size())).choice},
      is_in_(shop.jobs.size()),
      before_(shop.size()),
      next_(shop.jobs.size()),
      place_(shop.jobs.size(), kNone),
      event_(shop.size()) {
  for (const OperationArc& arc : shop.arcs) lags_[arc.from.op] = arc.lag;
}

void EventGraph::assign(const Orders& orders) {
  orders_ = orders;
  is_in_.assign(is_in_.size(), true);
}

void EventGraph::assign(const Schedule& schedule) {
  Orders orders{std::vector<std::vector<int>>(shop_.machines.size()), schedule.choice};
  for (int op : in_time_order(shop_, schedule.start))
    orders.sequences[shop_.chosen(schedule, op).machine].push_back(op);
  assign(orders);
}

std::vector<Place> EventGraph::take_out(int job) {
  std::vector<Place> places;
  for (int op = shop_.jobs[job].first; op < shop_.jobs[job].end; ++op) {
    std::vector<int>& sequence = orders_.sequences[shop_.choices[orders_.choice[op]].machine];
    const auto found = std::ranges::find(sequence, op);
    places.push_back({orders_.choice[op], static_cast<int>(found - sequence.begin())});
    sequence.erase(found);
  }
  is_in_[job] = false;
  return places;
}

// From the last on, so that each place still means the same if the job visits a machine twice.
void EventGraph::put_in(int job, std::span<const Place> places) {
  for (const auto& [choice, position] : std::views::reverse(places)) {
    const Choice& own = shop_.choices[choice];
    orders_.sequences[own.machine].insert(orders_.sequences[own.machine].begin() + position, own.op);
    orders_.choice[own.op] = choice;
  }
  is_in_[job] = true;
}

// The machines take turns, so that the order of the events is about that of their times.
void EventGraph::time() {
  for (const std::vector<int>& sequence : orders_.sequences) {
    for (int place = 0; place < count(sequence); ++place)
      before_[sequence[place]] = place ? sequence[place - 1] : kNone;
  }
  for (int job = 0; job < count(next_); ++job) next_[job] = shop_.jobs[job].first;
  arcs_.clear();
  heads_.clear();
  first_arc_.assign(1, 0);
  size_t turns = 0;
  for (const std::vector<int>& sequence : orders_.sequences) turns = std::max(turns, sequence.size());
  for (size_t turn = 0; turn < turns; ++turn) {
    for (const std::vector<int>& sequence : orders_.sequences) {
      if (sequence.empty()) continue;
      const int op = sequence[turn * sequence.size() / turns];
      while (next_[shop_.ops[op].job] <= op) advance(shop_.ops[op].job);
    }
  }
  find_tails();
}

// Gives its next operation an event, after those of all that it waits for. Jobs that wait in a circle swap.
void EventGraph::advance(int job) {
  for (int awaited = job; awaited != kNone || !waiting_.empty();) {
    if (awaited != kNone && place_[awaited] == kNone) {
      place_[awaited] = count(waiting_);
      waiting_.push_back(awaited);
    } else {
      const int first = awaited == kNone ? count(waiting_) - 1 : place_[awaited];
      add_event(std::span(waiting_).subspan(first));
      waiting_.resize(first);
    }
    awaited = waiting_.empty() ? kNone : awaited_by(waiting_.back());
  }
}

// The job that has not yet left the machine of this one's next operation, if any.
inline int EventGraph::awaited_by(int job) const {
  const int before = before_[next_[job]];
  if (before == kNone) return kNone;
  const int other = shop_.ops[before].job;
  return other == job || next_[other] > before + shop_.blocks(before) ? kNone : other;
}

inline void EventGraph::add_event(std::span<const int> jobs) {
  Time head = 0;
  const auto add_arc = [&](int from, Time length) {
    arcs_.push_back({event_[from], length});
    head = std::max(head, heads_[event_[from]] + length);
  };
  for (int job : jobs) {
    const int op = next_[job]++;
    place_[job] = kNone;
    event_[op] = events();
    head = std::max(head, shop_.ops[op].earliest);
    if (op > shop_.jobs[job].first) add_arc(op - 1, duration(op - 1) + lags_[op - 1]);
    if (jobs.size() > 1 || before_[op] == kNone) continue;
    if (const auto [from, later] = leaving(before_[op]); from != op) add_arc(from, later);
  }
  heads_.push_back(head);
  first_arc_.push_back(count(arcs_));
}

void EventGraph::find_tails() {
  tails_.assign(events(), 0);
  makespan_ = 0;
  for (int job = 0; job < count(is_in_); ++job) {
    if (!is_in_[job]) continue;
    const int last = shop_.jobs[job].last();
    tails_[event_[last]] = std::max(tails_[event_[last]], duration(last));
    makespan_ = std::max(makespan_, heads_[event_[last]] + duration(last));
  }
  for (int event = events() - 1; event >= 0; --event) {
    for (const auto [from, length] : arcs_into(event)) tails_[from] = std::max(tails_[from], length + tails_[event]);
  }
}

int EventGraph::event_near(Time time) const {
  return static_cast<int>(std::ranges::count_if(heads_, [&](Time head) { return head < time; }));
}

Schedule EventGraph::schedule() const {
  Schedule made{Times(shop_.size()), orders_.choice};
  for (int op = 0; op < shop_.size(); ++op) made.start[op] = heads_[event_[op]];
  return made;
}

}  // namespace shopsat::blocking
