#include "search/local/job_sequence.hpp"

#include <algorithm>

#include "support/lanes.hpp"

namespace shopsat {
namespace {

// `tails` is read backwards from the given entry, so that a row need not move when the sequence grows.
SHOPSAT_VECTORISED void advance(int places, Time duration, const Time* __restrict heads, const Time* __restrict tails,
                                Time* __restrict ends, Time* __restrict makespans) {
  for (int place = 0; place < places; ++place) {
    ends[place] = std::max(ends[place], heads[place]) + duration;
    makespans[place] = std::max(makespans[place], ends[place] + tails[-place]);
  }
}

}  // namespace

JobSequence::JobSequence(const Shop& shop)
    : steps_(shop.jobs[0].end),
      stride_(count(shop.jobs) + 1),
      heads_(steps_ * stride_),
      tails_(heads_.size()),
      ends_(stride_),
      makespans_(stride_) {
  for (const Operation& op : shop.ops) durations_.push_back(op.duration);
}

void JobSequence::assign(const std::vector<int>& jobs) {
  jobs_ = jobs;
  valid_heads_ = valid_tails_ = 0;
}

int JobSequence::remove(int place) {
  const int job = jobs_[place];
  jobs_.erase(jobs_.begin() + place);
  valid_heads_ = std::min(valid_heads_, place);
  valid_tails_ = std::min(valid_tails_, count(jobs_) - place);
  return job;
}

void JobSequence::update() {
  const int size = count(jobs_);
  cells_ += steps_ * (2 * size - valid_heads_ - valid_tails_);
  for (; valid_heads_ < size; ++valid_heads_) {
    const Time* duration = durations(jobs_[valid_heads_]);
    Time* cell = &heads_[valid_heads_];
    for (Time step = 0, time = 0, steps = steps_, stride = stride_; step < steps; ++step) {
      cell[step * stride + 1] = time = std::max(time, cell[step * stride]) + duration[step];
    }
  }
  for (; valid_tails_ < size; ++valid_tails_) {
    const Time* duration = durations(jobs_[size - 1 - valid_tails_]);
    Time* cell = &tails_[valid_tails_];
    for (Time step = steps_ - 1, time = 0, stride = stride_; step >= 0; --step) {
      cell[step * stride + 1] = time = std::max(time, cell[step * stride]) + duration[step];
    }
  }
}

Time JobSequence::insert(int job, Random& random) {
  update();
  const int size = count(jobs_);
  std::fill_n(ends_.begin(), size + 1, 0);
  std::fill_n(makespans_.begin(), size + 1, 0);
  for (int step = 0; step < steps_; ++step) {
    advance(size + 1, durations(job)[step], &heads_[step * stride_], &tails_[step * stride_ + size], ends_.data(),
            makespans_.data());
  }
  const Time least = *std::min_element(makespans_.begin(), makespans_.begin() + size + 1);
  int ties = 0;
  for (int place = 0; place <= size; ++place) {
    ends_[ties] = place;
    ties += makespans_[place] == least;
  }
  const int place = ends_[random.below(ties)];
  jobs_.insert(jobs_.begin() + place, job);
  valid_heads_ = place;
  valid_tails_ = size - place;
  cells_ += size + steps_;
  return least;
}

}  // namespace shopsat
