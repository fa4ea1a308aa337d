#include "bounds/changeovers.hpp"

#include <bit>
#include <limits>

namespace shopsat {
namespace {
constexpr int kMostTabled = 12;   // families; docs/certificates.md has the same number
constexpr int kMostKinds = 1000;  // past this, looking at each pair takes too long
}  // namespace

Changeovers::Changeovers(const Shop& shop, const std::vector<int>& choices) : shop_(shop), choices_(choices) {
  std::unordered_map<int, int> kind_of_family;
  std::vector<int> samples;  // by kind
  for (int choice : choices) {
    kind_.push_back(kind_of_family.try_emplace(shop.choices[choice].family, count(samples)).first->second);
    if (kind_.back() == count(samples)) samples.push_back(choice);
  }
  kinds_ = count(samples);
  entry_.resize(kinds_);
  if (kinds_ > kMostKinds) return;
  Times setups;  // a row for each kind, and one for the start
  for (int before = 0; before <= kinds_; ++before) {
    for (int after : samples) setups.push_back(shop.setup(before == kinds_ ? kNone : samples[before], after));
  }
  if (kinds_ <= kMostTabled) {
    fill_tables(std::move(setups));
    most_ = totals_.back();
    return;
  }
  for (int after = 0; after < kinds_; ++after) {
    entry_[after] = shop.horizon;
    for (int before = 0; before < kinds_; ++before) {
      if (before != after) entry_[after] = std::min(entry_[after], setups[before * kinds_ + after]);
    }
    longest_ = std::max(longest_, entry_[after]);
    most_ += entry_[after];
  }
}

// A path may pass through any family again, so it takes the shortest way between each two.
void Changeovers::fill_tables(Times setups) {
  for (int via = 0; via < kinds_; ++via) {
    for (int cell = 0; cell < count(setups); ++cell)
      setups[cell] = std::min(setups[cell], setups[cell - cell % kinds_ + via] + setups[via * kinds_ + cell % kinds_]);
  }
  opening_.assign(setups.end() - kinds_, setups.end());
  totals_.assign(size_t{1} << kinds_, shop_.horizon);
  totals_[0] = 0;
  paths_.assign(totals_.size() * kinds_, shop_.horizon);
  for (unsigned set = 1; set < totals_.size(); ++set) {
    for (unsigned firsts = set; firsts != 0; firsts &= firsts - 1) {
      const int first = std::countr_zero(firsts);
      const unsigned rest = set & ~(1U << first);
      Time& path = paths_[set * kinds_ + first];
      if (rest == 0) path = 0;
      for (unsigned seconds = rest; seconds != 0; seconds &= seconds - 1) {
        const int second = std::countr_zero(seconds);
        path = std::min(path, setups[first * kinds_ + second] + paths_[rest * kinds_ + second]);
      }
      totals_[set] = std::min(totals_[set], path);
    }
    for (int kind = 0; kind < kinds_; ++kind)
      longest_ = std::max(longest_, totals_[set] - totals_[set & ~(1U << kind)]);
  }
}

// For each head, the work that starts no sooner.
Sum Changeovers::bound(std::vector<int> places, const Times& head, const Times& tail) const {
  const auto op_at = [&](int place) { return shop_.choices[choices_[place]].op; };
  std::ranges::stable_sort(places, std::greater(), [&](int place) { return head[op_at(place)]; });
  Times ready(kinds_, std::numeric_limits<Time>::max());  // by kind
  Set set;
  Sum work = 0;
  Sum bound = 0;
  Time least_tail = shop_.horizon;
  for (int place : places) {
    const int op = op_at(place);
    set = with(set, place);
    work += shop_.choices[choices_[place]].duration;
    least_tail = std::min(least_tail, tail[op]);
    Sum idle = Sum{head[op]} + total(set);
    if (tabled()) {
      ready[kind_[place]] = std::max(head[op], opening_[kind_[place]]);
      idle = std::numeric_limits<Sum>::max();
      for (int first = 0; first < kinds_; ++first) {
        if (set.kinds >> first & 1) idle = std::min(idle, Sum{ready[first]} + paths_[set.kinds * kinds_ + first]);
      }
    }
    bound = std::max(bound, idle + work + least_tail);
  }
  return bound;
}

Sum changeover_bound(const Shop& shop, int machine, const Times& head, const Times& tail) {
  const std::vector<int>& choices = shop.machines[machine];
  std::vector<int> places;
  for (int place = 0; place < count(choices); ++place) {
    if (!shop.has_choice(shop.choices[choices[place]].op) && shop.batch_kind(choices[place]) == kNone)
      places.push_back(place);
  }
  return Changeovers(shop, choices).bound(places, head, tail);
}

}  // namespace shopsat
