// The least time that a batch machine takes for a set of its work. Each kind fills whole batches, and at least one.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

class BatchTime {
 public:
  struct Lot {
    int kind;  // from 0. Lots of one kind have one duration.
    Time duration;
    Sum size;
  };

  BatchTime(std::vector<Lot> lots, Sum room);
  // The lots are the machine's choices.
  BatchTime(const Shop& shop, int machine);

  void clear();
  // Adds a lot to the set, and returns the time that the set takes.
  Sum add(int place);

 private:
  Sum batches(Sum size) const { return size == kNone ? 0 : std::max<Sum>((size + room_ - 1) / room_, 1); }

  std::vector<Lot> lots_;
  Sum room_;
  std::vector<Sum> sizes_;  // by kind: of its lots in the set, or kNone
  Sum total_ = 0;
};

// Whether some of a machine's choices may share a batch.
bool forms_batches(const Shop& shop, int machine);

// Whether some choice of an operation may.
bool may_share_batch(const Shop& shop, int op);
// As `exclusive`, without the operations that may share a batch on the resource.
std::vector<int> one_at_a_time(const Shop& shop, const Resource& resource);

// No makespan is less, by the work that has no other machine.
Sum batch_bound(const Shop& shop, int machine, const Times& head, const Times& tail);

}  // namespace shopsat
