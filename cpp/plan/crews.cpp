#include "plan/crews.hpp"

namespace shopsat {

Crews::Crews(const Shop& shop) : shop_(shop), numbers_(shop.has(Feature::skills) ? shop.resources.size() : 0, kNone) {}

void Crews::begin(int op) {
  if (shop_.needs(op).data() == needs_.data() && shop_.needs(op).size() == needs_.size()) return;
  for (int person : people_) numbers_[person] = kNone;
  people_.clear();
  places_.clear();
  needs_ = shop_.needs(op);
  int seats = 0;
  for (int need = 0; need < count(needs_); ++need) {
    for (int own = 0; own < needs_[need].people; ++own) {
      const int person = shop_.option(needs_[need].option(0, own));
      if (numbers_[person] == kNone) {
        numbers_[person] = count(people_);
        people_.push_back(person);
        for (int each = 0; each < count(needs_); ++each) places_.push_back(kNone);
      }
      place(numbers_[person], need) = own;
    }
    seats += needs_[need].seats;
    visits_ += 2 * needs_[need].people;
  }
  seated_.resize(seats);
  options_.resize(seats);
}

// A search that fails leaves its marks, since nothing has changed for the next.
bool Crews::fill(std::span<const int> offered) {
  filled_.assign(needs_.size(), 0);
  seen_.assign(needs_.size(), 0);
  search_ = 1;
  int open = count(seated_);
  for (int next = 0; open > 0; ++next) {
    if (count(offered) - next < open) return false;
    if (!find_seat(offered[next])) continue;
    --open;
    ++search_;
  }
  for (int need = 0, seat = 0; need < count(needs_); ++need) {
    for (int own = 0; own < needs_[need].seats; ++own, ++seat)
      options_[seat] = needs_[need].option(own, place(seated_[seat], need));
  }
  return true;
}

// A free one, or that of someone who finds another.
bool Crews::find_seat(int candidate) {
  const auto seats_of = [&](int need) {
    return std::span(seated_).subspan(needs_[need].first_entry - needs_[0].first_entry, needs_[need].seats);
  };
  visits_ += 2 * count(needs_);
  for (int need = 0; need < count(needs_); ++need) {
    if (place(candidate, need) == kNone || filled_[need] == needs_[need].seats) continue;
    seats_of(need)[filled_[need]++] = candidate;
    return true;
  }
  for (int need = 0; need < count(needs_); ++need) {
    if (place(candidate, need) == kNone || seen_[need] == search_) continue;
    seen_[need] = search_;
    for (int& other : seats_of(need)) {
      if (!find_seat(other)) continue;
      other = candidate;
      return true;
    }
  }
  return false;
}

Time Crews::enough_by(std::span<const Time> times) {
  Time latest = 0;
  for (const Need& need : needs_) {
    own_times_.clear();
    for (int own = 0; own < need.people; ++own) {
      if (const Time time = times[candidate(need.option(0, own))]; time > latest) own_times_.push_back(time);
    }
    visits_ += 2 * need.people;
    const int missing = need.seats - (need.people - count(own_times_));
    if (missing <= 0) continue;
    std::ranges::nth_element(own_times_, own_times_.begin() + missing - 1);
    latest = own_times_[missing - 1];
  }
  return latest;
}

}  // namespace shopsat
