// The longest paths between all events of one stretch of an event graph's order. No such path leaves the stretch.
#pragma once

#include "search/local/blocking/event_graph.hpp"

namespace shopsat::blocking {

class Band {
 public:
  // Of at most so many events.
  explicit Band(int width);

  // Takes the events around that one. Returns how many numbers it has worked out.
  int64_t measure(const EventGraph& graph, int middle);
  int first() const { return first_; }
  int end() const { return end_; }

  // Negative if there is no path. `from` must not lie before the band, nor `to` after it.
  Time distance(int from, int to) const {
    return from <= to ? rows_[(to - first_) * stride_ + from - first_] : kNoPath;
  }

 private:
  static constexpr Time kNoPath = -2'000'000'000;  // stays negative, whatever path is added

  int width_;
  int stride_;
  int first_ = 0;
  int end_ = 0;
  Times rows_;  // for each event: from those up to it
};

}  // namespace shopsat::blocking
