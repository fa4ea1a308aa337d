#include "plan/sequences.hpp"

#include <algorithm>

namespace shopsat {

Sequences::Sequences(const Shop& shop) : shop_(shop), position_(shop.size()), first_(shop.resources.size()) {
  for (int op = 0; op < shop.size(); ++op) holds_.push_back({op, kNone, 1});
  for (int op = 0; op < shop.size(); ++op) {
    first_further_.push_back(count(holds_));
    for (const Requirement& required : shop.beyond_machine(op)) holds_.push_back({op, kNone, required.amount});
  }
  first_further_.push_back(count(holds_));
}

int Sequences::resource_for(int hold, const Schedule& schedule) const {
  const int op = holds_[hold].op;
  const Choice& choice = shop_.chosen(schedule, op);
  if (choice.duration == 0) return kNone;
  return hold == op ? choice.machine : shop_.met_by(schedule, shop_.beyond_machine(op)[hold - first_further_[op]]);
}

void Sequences::assign(std::vector<int> list, const Schedule& schedule) {
  list_ = std::move(list);
  std::ranges::fill(first_, kNone);
  const auto put_first = [&](int hold) {
    const int resource = holds_[hold].resource = resource_for(hold, schedule);
    holds_[hold].before = holds_[hold].after = kNone;
    if (resource == kNone) return;
    link(resource, hold, first_[resource]);
    link(resource, kNone, hold);
  };
  for (int position = count(list_) - 1; position >= 0; --position) {
    const int op = list_[position];
    position_[op] = position;
    put_first(op);
    for (int hold : beyond_machine(op)) put_first(hold);
  }
}

void Sequences::shift(int op, int position) {
  int from = position_[op];
  for (; from < position; ++from) position_[list_[from] = list_[from + 1]] = from;
  for (; from > position; --from) position_[list_[from] = list_[from - 1]] = from;
  position_[list_[position] = op] = position;
}

void Sequences::settle(int hold, int resource) {
  Hold& own = holds_[hold];
  if (own.resource != kNone) link(own.resource, own.before, own.after);
  const int position = position_[own.op];
  int before = own.before;
  own.before = own.after = kNone;
  if (resource != own.resource && resource != kNone) before = last_before(resource, position);
  own.resource = resource;
  if (resource == kNone) return;
  while (before != kNone && position_of(before) > position) before = holds_[before].before;
  int after = next(resource, before);
  for (; after != kNone && position_of(after) < position; after = holds_[after].after) before = after;
  link(resource, before, hold);
  link(resource, hold, after);
}

// It goes back through the list and forward through the sequence at once. One of the two ways is short.
int Sequences::last_before(int resource, int position) const {
  int before = kNone;
  for (int back = position - 1; back >= 0; --back) {
    if (holds_[list_[back]].resource == resource) return list_[back];
    if (resource >= count(shop_.machines)) {
      for (int hold : beyond_machine(list_[back])) {
        if (holds_[hold].resource == resource) return hold;
      }
    }
    const int after = next(resource, before);
    if (after == kNone || position_of(after) >= position) break;
    before = after;
  }
  return before;
}

void Sequences::link(int resource, int before, int after) {
  (before == kNone ? first_[resource] : holds_[before].after) = after;
  if (after != kNone) holds_[after].before = before;
}

}  // namespace shopsat
