#include "bounds/batch_time.hpp"

#include <map>

namespace shopsat {
namespace {

// A choice that shares no batch is a kind of its own.
std::vector<BatchTime::Lot> lots_of(const Shop& shop, int machine) {
  std::vector<BatchTime::Lot> lots;
  std::map<int, int> first_of_kind;
  for (int choice : shop.machines[machine]) {
    const int kind = shop.batch_kind(choice);
    lots.push_back({kind == kNone ? count(lots) : first_of_kind.try_emplace(kind, count(lots)).first->second,
                    shop.choices[choice].duration, shop.sizes[shop.choices[choice].op]});
  }
  return lots;
}

// For each head, the work that starts no sooner.
Sum batches_by_heads(const Shop& shop, int machine, const Times& head, const Times& tail) {
  const auto op_at = [&](int place) { return shop.choices[shop.machines[machine][place]].op; };
  std::vector<int> places;
  for (int place = 0; place < count(shop.machines[machine]); ++place) {
    if (!shop.has_choice(op_at(place))) places.push_back(place);
  }
  std::ranges::stable_sort(places, std::greater(), [&](int place) { return head[op_at(place)]; });
  BatchTime time(shop, machine);
  Sum bound = 0;
  Time least_tail = shop.horizon;
  for (int place : places) {
    least_tail = std::min(least_tail, tail[op_at(place)]);
    bound = std::max(bound, head[op_at(place)] + time.add(place) + least_tail);
  }
  return bound;
}

}  // namespace

BatchTime::BatchTime(std::vector<Lot> lots, Sum room)
    : lots_(std::move(lots)), room_(std::max<Sum>(room, 1)), sizes_(lots_.size(), kNone) {}

BatchTime::BatchTime(const Shop& shop, int machine) : BatchTime(lots_of(shop, machine), shop.resources[machine].room) {}

void BatchTime::clear() {
  std::ranges::fill(sizes_, kNone);
  total_ = 0;
}

Sum BatchTime::add(int place) {
  const Lot& lot = lots_[place];
  Sum& size = sizes_[lot.kind];
  const Sum before = batches(size);
  size = std::max<Sum>(size, 0) + lot.size;
  return total_ += (batches(size) - before) * lot.duration;
}

bool forms_batches(const Shop& shop, int machine) {
  return shop.has(Feature::batches) &&
         std::ranges::any_of(shop.machines[machine], [&](int choice) { return shop.batch_kind(choice) != kNone; });
}

bool may_share_batch(const Shop& shop, int op) {
  return std::ranges::any_of(shop.choices_of(op), [&](int choice) { return shop.batch_kind(choice) != kNone; });
}

std::vector<int> one_at_a_time(const Shop& shop, const Resource& resource) {
  std::vector<int> ops = exclusive(shop, resource);
  if (resource.room > 0) std::erase_if(ops, [&](int op) { return may_share_batch(shop, op); });
  return ops;
}

Sum batch_bound(const Shop& shop, int machine, const Times& head, const Times& tail) {
  return std::max(batches_by_heads(shop, machine, head, tail), batches_by_heads(shop, machine, tail, head));
}

}  // namespace shopsat
