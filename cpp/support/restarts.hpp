#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

namespace shopsat {

// How many dead ends each run of a search is allowed.
class RestartSequence {
 public:
  enum class Kind { none, fixed, geometric, luby };

  // Geometric, as Walsh proposed: s, sr, sr^2 and so on. Luby with r = 3: s times 1, 1, 1, 3, 1, 1, 1, 3, ..., 9.
  RestartSequence(Kind kind, double scale, double factor) : kind_(kind), scale_(scale), factor_(factor) {}

  int64_t next() {
    constexpr double kLongest = 1e18;
    if (kind_ == Kind::none) return static_cast<int64_t>(kLongest);
    const auto cutoff = static_cast<int64_t>(std::clamp(scale_ * multiple_, 1.0, kLongest));
    if (kind_ == Kind::geometric) multiple_ *= factor_;
    if (kind_ == Kind::luby) advance_luby();
    return cutoff;
  }

 private:
  // After r runs of one length comes one that is r times longer; after any other, one of the shortest.
  void advance_luby() {
    if (runs_.size() <= rank_) runs_.push_back(0);
    const bool promoted = ++runs_[rank_] >= factor_;
    if (promoted) runs_[rank_] = 0;
    rank_ = promoted ? rank_ + 1 : 0;
    multiple_ = promoted ? multiple_ * factor_ : 1;
  }

  Kind kind_;
  double scale_;
  double factor_;
  double multiple_ = 1;
  size_t rank_ = 0;
  std::vector<int> runs_;  // by rank: how many since the last longer one
};

}  // namespace shopsat
