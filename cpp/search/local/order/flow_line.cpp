#include "search/local/order/flow_line.hpp"

#include "search/local/order/job_times.hpp"
#include "support/lanes.hpp"

namespace shopsat::order {
namespace {

constexpr int kCallEffort = 100;  // for each block that is priced
constexpr int kRowEffort = 3;     // for each job whose heads are found, beside one for each machine

// One operation at many places. `free` says when the machine is free, and then when the operation ends.
SHOPSAT_VECTORISED void run_operation(int places, Time lead_in, Time setup, Time duration, Time* __restrict starts,
                                      Time* __restrict free) {
  for (int place = 0; place < places; place += kLanes) {
    const Lanes arrives = lanes_at(starts + place) + lead_in, ready = lanes_at(free + place) + setup;
    lanes_at(starts + place) = arrives > ready ? arrives : ready;
    lanes_at(free + place) = lanes_at(starts + place) + duration;
  }
}

}  // namespace

bool FlowLine::suits(const Shop& shop) {
  const auto takes_all = [&](const std::vector<int>& choices) { return choices.size() == shop.jobs.size(); };
  return shop.has(Feature::permutation) && shop.back_arcs.empty() &&
         std::ranges::count_if(shop.machines, takes_all) == shop.jobs[0].end &&
         std::ranges::all_of(shop.ops, [&](const Operation& op) { return op.duration > 0; });
}

FlowLine::FlowLine(const Shop& shop, Random& random, const Tactics& tactics)
    : Sequence(shop, random, tactics),
      steps_(shop.jobs[0].end),
      stride_(count(shop.jobs) + kLanes),
      fees_(shop),
      setups_(shop),
      is_plain_(!setups_.any()),
      before_(stride_),
      heads_(steps_ * stride_),
      exits_(heads_.size()),
      starts_(stride_) {
  for (const Job& job : shop.jobs) release_.push_back(earliest_start(shop, job));
  for (int op = 0; op < shop.size(); ++op) {
    durations_.push_back(shop.duration(op));
    lead_ins_.push_back(lead_in(shop, op));
    is_plain_ &= lead_ins_[op] == (op % steps_ == 0 ? 0 : durations_[op - 1]);
  }
}

void FlowLine::update_heads(int last) {
  const int steps = steps_, stride = stride_;
  for (; is_plain_ && same_front_ + kBatch <= last; same_front_ += kBatch) {
    const int* job = &jobs()[same_front_];
    Batch ends;
    for (int index = 0; index < kBatch; ++index) ends[index] = release_[job[index]];
    run_batch<1>(same_front_, &heads_[same_front_], ends);
    Tally tally = before_[same_front_];
    for (int index = 0; index < kBatch; ++index) {
      fees_.charge(tally, job[index], ends[index]);
      before_[same_front_ + index + 1] = tally;
    }
    spend(kBatch * (kRowEffort + steps / 2));
  }
  spend(std::max(last - same_front_, 0) * (kRowEffort + steps * 3 / 4 + setups_.effort()));
  for (int place = same_front_; place < last; ++place) {
    const int job = jobs()[place];
    const Time *setup = setups_.between(job_at(place - 1), job), *lead = lead_ins(job), *duration = durations(job);
    Time* head = &heads_[place];
    Time start = release_[job];
    for (int step = 0; step < steps; ++step, head += stride) {
      start = std::max(start + lead[step], head[0] + setup[step]);
      head[1] = start + duration[step];
    }
    Tally tally = before_[place];
    fees_.charge(tally, job, start + duration[steps - 1]);
    before_[place + 1] = tally;
  }
  same_front_ = std::max(same_front_, last);
}

void FlowLine::run_behind_heads(int job, int before, Block places) {
  if (before == kNone) {
    const int padded = (places.size() + kLanes - 1) / kLanes * kLanes;
    for (int step = 0; step < steps_; ++step)
      std::copy_n(heads(step) + places.first, padded, &exits_[step * stride_ + places.first]);
  }
  if (before == kNone && setups_.any()) {
    for (int place = places.first, steps = steps_, stride = stride_; place < places.end; ++place) {
      const Time* setup = setups_.between(job_at(place - 1), job);
      for (int step = 0; step < steps; ++step) exits_[step * stride + place] += setup[step];
    }
    spend(places.size() * (2 + steps_ * 3 / 4 + setups_.effort()));
  }
  const Time* setup = setups_.between(before, before == kNone ? kNone : job);
  std::fill_n(starts_.begin(), places.size() + kLanes - 1, release_[job]);
  for (int step = 0; step < steps_; ++step) {
    run_operation(places.size(), lead_ins(job)[step], setup[step], durations(job)[step], starts_.data(),
                  &exits_[step * stride_ + places.first]);
  }
  spend(steps_ * (4 + places.size() / kLanes));
}

Sum FlowLine::cost() {
  update_heads(size());
  return before_[size()].total();
}

Times FlowLine::starts() {
  update_heads(size());
  Times starts(shop_.size());
  for (int place = 0; place < size(); ++place) {
    const int job = jobs()[place];
    for (int step = 0; step < steps_; ++step)
      starts[job * steps_ + step] = heads(step)[place + 1] - durations(job)[step];
  }
  return starts;
}

Trade FlowLine::best_move(Block block, int reach, Sum bound) {
  const Block places = places_for(block, reach);
  block_.assign(jobs().begin() + block.first, jobs().begin() + block.end);
  erase(block);
  const Placement best = best_place(block_, places, block.first, bound);
  insert(block.first, block_);
  spend(kCallEffort);
  return best.place == kNone ? Trade{.cost = bound} : Trade::moving(block, best.place, best.cost);
}

}  // namespace shopsat::order
