// One list of all operations, and each resource's sequence, which is that list without the operations that do not hold
// it. So the sequences can never close a cycle among themselves, and any list that the arcs lead forward in is a plan.
#pragma once

#include "model/shop.hpp"

namespace shopsat {

class Sequences {
 public:
  // A requirement, as an entry in the sequence of the resource that meets it. An operation's hold on its machine has
  // the operation's own number.
  struct Hold {
    int op;
    int resource;  // kNone for an operation that takes no time
    int amount;
    int before = kNone;  // holds
    int after = kNone;
  };

  explicit Sequences(const Shop& shop);

  // `schedule` says which resources the operations hold.
  void assign(std::vector<int> list, const Schedule& schedule);
  // Takes `op` to that position of the list, and those between one towards where it was.
  void shift(int op, int position);
  // After `shift`, for each of its holds: takes it to its place in the sequence of `resource`.
  void settle(int hold, int resource);
  // Whether that would change anything.
  bool is_settled(int hold, int resource) const {
    const Hold& own = holds_[hold];
    return own.resource == resource && (own.before == kNone || position_of(own.before) < position_of(hold)) &&
           (own.after == kNone || position_of(own.after) > position_of(hold));
  }

  const std::vector<int>& list() const { return list_; }
  int at(int position) const { return list_[position]; }
  int position(int op) const { return position_[op]; }
  const Hold& operator[](int hold) const { return holds_[hold]; }
  int holds() const { return count(holds_); }
  auto beyond_machine(int op) const { return std::views::iota(first_further_[op], first_further_[op + 1]); }
  // Which resource that hold is for, under `schedule`.
  int resource_for(int hold, const Schedule& schedule) const;
  // The last hold on a resource before a position of the list, and the one that follows a hold or kNone.
  int last_before(int resource, int position) const;
  int next(int resource, int hold) const { return hold == kNone ? first_[resource] : holds_[hold].after; }

 private:
  int position_of(int hold) const { return position_[holds_[hold].op]; }
  void link(int resource, int before, int after);

  const Shop& shop_;
  std::vector<int> list_;
  std::vector<int> position_;  // by operation
  std::vector<Hold> holds_;
  std::vector<int> first_further_;  // by operation: its first hold beyond the machine
  std::vector<int> first_;          // by resource
};

}  // namespace shopsat
