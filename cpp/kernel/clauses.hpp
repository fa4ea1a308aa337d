// Clauses over bounds, with two watched literals each.
#pragma once

#include <span>

#include "kernel/trail.hpp"

namespace shopsat {

// A clause has at least two literals, and at most one for each view.
class Clauses {
 public:
  struct Info {
    int levels = 0;         // how many decision levels it spanned when learnt; 0 for a clause that must stay
    int64_t id = 0;         // the conflict at which it was learnt
    int64_t last_used = 0;  // the last conflict in which it took part
    ProofId proof = 0;      // its number in the certificate, if one is written
    int position = 0;       // of its header in the arena
  };

  explicit Clauses(Trail& trail) : trail_(trail) {}

  void extend() { watches_.resize(trail_.views()); }

  // Watches the first two literals. Returns the reason to give if the clause sets its first.
  Reason add(std::span<const Literal> literals, Info info);

  // The lower bound of `view` rose. Returns false on a conflict.
  bool propagate(View view);
  bool watches(View view) const { return !watches_[view].empty(); }

  void explain(int position, View implied, Literals& out) const;

  std::span<const Literal> literals(int position) const {
    return {&arena_[position + 1], static_cast<size_t>(arena_[position].view)};
  }
  Info& info(int position) { return infos_[arena_[position].bound]; }
  std::span<const Info> infos() const { return infos_; }

  // At the root, after propagation: keeps the clauses marked in `keep`, by their place in infos(), less those that
  // hold for good and the literals that fail for good.
  void retain(const std::vector<bool>& keep, Journal* journal);

 private:
  struct Watch {
    Time trigger;  // the watched literal fails once the view reaches this
    int position;
    Literal blocker;  // while this holds, so does the clause
  };

  void watch(Literal literal, int position, Literal blocker) {
    watches_[negative(literal.view)].push_back({(~literal).bound, position, blocker});
  }

  Trail& trail_;
  std::vector<Literal> arena_;  // per clause a header {size, place in infos_}, then its literals
  std::vector<Info> infos_;
  std::vector<std::vector<Watch>> watches_;  // by view
};

}  // namespace shopsat
