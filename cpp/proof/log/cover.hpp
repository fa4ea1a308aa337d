// The cubes that were refuted. Cubes come of splitting, so they form a tree.
#pragma once

#include <algorithm>
#include <map>

#include "proof/log/records.hpp"

namespace shopsat {

class Cover {
 public:
  static constexpr Sum kNothing = -1;  // no schedule has a value of at most this

  // The lemma that refutes this node's cube up to `limit`.
  struct Closure {
    Sum limit = kNothing - 1;
    int author = 0;
    ProofId id = 0;
  };

  void add(int author, const Record& closure) {
    Cover* node = this;
    for (int place = 0; place < closure.header.literals; ++place) node = &node->parts_[closure.literal(place).view];
    if (closure.limit() > node->own.limit) node->own = {closure.limit(), author, closure.header.id};
  }

  // The greatest limit up to which the cube is refuted, itself or in both halves.
  Sum refuted() const {
    Sum limit = own.limit;
    for (const auto& [view, part] : parts_) limit = std::max(limit, refuted_by(view));
    return limit;
  }

  // For a cube that is refuted up to `limit` only in its halves: the Boolean's view that splits it.
  View split(Sum limit) const {
    return std::ranges::find_if(parts_, [&](const auto& part) { return refuted_by(part.first) >= limit; })->first;
  }
  const Cover& half(View view) const { return parts_.at(view); }

  Closure own;

 private:
  Sum refuted_by(View view) const {
    const auto other = parts_.find(negative(view));
    if (view > negative(view) || other == parts_.end()) return kNothing - 1;
    return std::min(half(view).refuted(), other->second.refuted());
  }

  std::map<View, Cover> parts_;
};

}  // namespace shopsat
