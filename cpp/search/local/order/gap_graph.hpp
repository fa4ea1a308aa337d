// Difference constraints between the starts of jobs, and the longest paths over them (Floyd 1962).
#pragma once

#include <span>

#include "support/lanes.hpp"
#include "support/types.hpp"

namespace shopsat::order {

class GapGraph {
 public:
  // Two starts are never this far apart, so an arc of minus this length says nothing. Three such times add up safely.
  static constexpr Time kFar = 1 << 29;

  explicit GapGraph(int jobs)
      : stride_((jobs + kLanes - 1) / kLanes * kLanes), arcs_(jobs * stride_), from_(arcs_.size()), to_(arcs_.size()) {}

  // The length of a row that has an entry for each job.
  int stride() const { return stride_; }
  // The start of `to` is at least this much after that of `from`.
  Time& arc(int from, int to) { return arcs_[from * stride_ + to]; }

  // Over these jobs alone. The entries for any other job mean nothing.
  void find_paths(std::span<const int> jobs);
  const Time* paths_from(int job) const { return &from_[job * stride_]; }
  const Time* paths_to(int job) const { return &to_[job * stride_]; }

  // Raises each of a row of `times` to that of `paths` plus `time`.
  void raise(Time* times, const Time* paths, Time time) const;

 private:
  int stride_;
  Times arcs_;
  Times from_;
  Times to_;
};

}  // namespace shopsat::order
