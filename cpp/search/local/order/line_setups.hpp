// The setups between two jobs of a flow shop, on all machines side by side. Jobs that have the same families share
// their rows, so the table stays small in most large shops too.
#pragma once

#include <map>

#include "model/shop.hpp"

namespace shopsat::order {

class LineSetups {
 public:
  explicit LineSetups(const Shop& shop) : shop_(shop), steps_(shop.jobs[0].end), row_(steps_) {
    std::map<std::vector<int>, int> kinds;
    std::vector<int> examples{kNone};  // a job of each kind
    kind_.push_back(0);
    for (const Job& job : shop.jobs) {
      std::vector<int> families;
      for (int op = job.first; op < job.end && any(); ++op) families.push_back(shop.choices[op].family);
      const auto [found, is_new] = kinds.try_emplace(families, count(examples));
      if (is_new) examples.push_back(job.first / steps_);
      kind_.push_back(found->second);
    }
    kinds_ = count(examples);
    if (Sum{kinds_} * kinds_ * steps_ > kMostStored) return;
    for (int before : examples) {
      for (int after : examples) std::copy_n(work_out(before, after), steps_, std::back_inserter(stored_));
    }
  }

  bool any() const { return shop_.has(Feature::setups); }
  // By step, and valid until the next call. Either job may be kNone, for the empty shop.
  const Time* between(int before, int after) {
    if (stored_.empty()) [[unlikely]]
      return work_out(before, after);
    return &stored_[(kind_[before + 1] * kinds_ + kind_[after + 1]) * steps_];
  }
  // Of one such row, beyond reading it.
  int effort() const { return stored_.empty() ? 8 * steps_ : 0; }

 private:
  static constexpr int kMostStored = 1 << 23;  // times: 32 MB

  [[gnu::noinline]] const Time* work_out(int before, int after) {
    for (int step = 0; step < steps_; ++step)
      row_[step] =
          after == kNone ? 0 : shop_.setup(before == kNone ? kNone : before * steps_ + step, after * steps_ + step);
    return row_.data();
  }

  const Shop& shop_;
  int steps_;
  int kinds_;
  std::vector<int> kind_;  // by job, from kNone on
  Times stored_;
  Times row_;
};

}  // namespace shopsat::order
