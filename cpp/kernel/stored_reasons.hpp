// Reasons that a propagator writes down as it deduces, in a form that can still be lifted.
#pragma once

#include <algorithm>
#include <limits>

#include "kernel/trail.hpp"

namespace shopsat {

// A record has fixed literals, and sliding ones whose bound follows the bound that is to be explained.
// Use: begin(), then add() and add_sliding() in any order, then finish().
class StoredReasons {
 public:
  // A sliding literal is never explained for less than `least`.
  void begin(Time least = std::numeric_limits<Time>::min()) {
    record_ = entries_.size();
    entries_.push({0, least, false});
  }
  void add(Literal literal) { entries_.push({literal.view, literal.bound, false}); }
  // To explain "view >= b", cite "term >= b".
  void add_sliding(Term term) { entries_.push({term.view, -term.offset, true}); }
  Reason finish(Ground ground = kWindows) {
    entries_[record_].view = entries_.size();
    return {record_, Reason::kStored, ground};
  }

  void explain(int record, Time bound, Literals& out) const {
    bound = std::max(bound, entries_[record].value);
    for (int index = record + 1; index < entries_[record].view; ++index) {
      const Entry& entry = entries_[index];
      out.push({entry.view, entry.sliding ? bound + entry.value : entry.value});
    }
  }

  int size() const { return entries_.size(); }
  void truncate(int size) { entries_.truncate(size); }

 private:
  // A record's first entry holds its end in `view` and its least bound in `value`.
  struct Entry {
    View view;
    Time value;
    bool sliding;
  };

  Stack<Entry> entries_;
  int record_ = 0;
};

}  // namespace shopsat
