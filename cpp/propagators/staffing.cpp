#include "propagators/staffing.hpp"

#include <algorithm>

#include "propagators/usage.hpp"

namespace shopsat {

Staffing::Staffing(Kernel& kernel, std::vector<Literal> holds, std::vector<Need> needs, std::vector<Literal> excuses,
                   Ground ground)
    : kernel_(kernel),
      trail_(kernel.trail),
      ground_(ground),
      holds_(std::move(holds)),
      needs_(std::move(needs)),
      excuses_(std::move(excuses)),
      seat_(holds_.size()),
      seated_(needs_.size()),
      is_reached_(needs_.size()) {
  for (int need = 0; need < count(needs_); ++need) {
    for (int person : needs_[need].people) needs_of_.add(person, need);
  }
  needs_of_.seal(count(holds_));
  for (Literal held : holds_) kernel.subscribe_to_both(held.view);
  for (Literal excuse : excuses_) kernel.subscribe(negative(excuse.view));
}

bool Staffing::propagate() {
  kernel_.count_work(count(holds_) / kUsagesPerBound);
  if (!seat_those_held() || !turn_away_the_rest()) return false;
  return !std::ranges::all_of(excuses_, [&](Literal excuse) { return trail_.fails(excuse); }) || call_those_needed();
}

const std::vector<std::vector<int>>& Staffing::crew() {
  seat_those_held();
  return seated_;
}

bool Staffing::seat_those_held() {
  std::ranges::fill(seat_, kNone);
  for (std::vector<int>& people : seated_) people.clear();
  for (int person = 0; person < count(holds_); ++person) {
    if (!trail_.holds(holds_[person])) continue;
    begin_search();
    if (!find_seat(person, true)) return trail_.set(~holds_[person], cite_full_needs());
  }
  return true;
}

bool Staffing::turn_away_the_rest() {
  for (int person = 0; person < count(holds_); ++person) {
    if (trail_.fixed(holds_[person].view)) continue;
    begin_search();
    if (!find_seat(person, false) && !trail_.set(~holds_[person], cite_full_needs())) return false;
  }
  return true;
}

// It seats all that it can. A need that none of the others can reach has nobody to spare.
bool Staffing::call_those_needed() {
  const auto is_spare = [&](int person) { return seat_[person] == kNone && !trail_.fails(holds_[person]); };
  begin_search();
  for (int person = 0; person < count(holds_); ++person) {
    if (is_spare(person) && find_seat(person, true)) begin_search();
  }
  for (int person = 0; person < count(holds_); ++person) {
    if (is_spare(person)) find_seat(person, false);
  }
  for (int need = 0; need < count(needs_); ++need) {
    if (count(seated_[need]) < needs_[need].seats) return trail_.set(kFalse, cite_missing_people(need));
  }
  for (int need = 0; need < count(needs_); ++need) {
    const auto is_held = [&](int person) { return trail_.holds(holds_[person]); };
    if (is_reached_[need] || std::ranges::all_of(seated_[need], is_held)) continue;
    const Reason reason = cite_missing_people(need);
    for (int person : seated_[need]) trail_.set(holds_[person], reason);
  }
  return true;
}

void Staffing::begin_search() {
  for (int need : reached_) is_reached_[need] = false;
  reached_.clear();
}

// Along an alternating path (Kuhn 1955).
bool Staffing::find_seat(int person, bool take) {
  for (int need : needs_of_[person]) {
    if (count(seated_[need]) == needs_[need].seats) continue;
    if (take) seated_[seat_[person] = need].push_back(person);
    return true;
  }
  for (int need : needs_of_[person]) {
    if (std::exchange(is_reached_[need], true)) continue;
    reached_.push_back(need);
    for (int& other : seated_[need]) {
      if (!find_seat(other, take)) continue;
      if (take) seat_[other = person] = need;
      return true;
    }
  }
  return false;
}

// After a search that failed.
Reason Staffing::cite_full_needs() {
  kernel_.stored.begin();
  for (int need : reached_) {
    for (int person : seated_[need]) kernel_.stored.add(holds_[person]);
  }
  return kernel_.stored.finish(ground_);
}

// All who are left for `need` are seated: in it, or in other needs of which the same holds.
Reason Staffing::cite_missing_people(int need) {
  kernel_.stored.begin();
  for (Literal excuse : excuses_) kernel_.stored.add(~excuse);
  std::vector<int> tight{need};
  for (int next = 0; next < count(tight); ++next) {
    for (int person : needs_[tight[next]].people) {
      if (seat_[person] == kNone) {
        kernel_.stored.add(~holds_[person]);
      } else if (std::ranges::count(tight, seat_[person]) == 0) {
        tight.push_back(seat_[person]);
      }
    }
  }
  return kernel_.stored.finish(ground_);
}

}  // namespace shopsat
