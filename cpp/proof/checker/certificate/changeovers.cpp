// The reason that counts a machine's setups along with its work.
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {
namespace {

constexpr int kMostTabled = 12;
constexpr Number kEndless = Number{1} << 40;

// The least setups that lead through some of a machine's families.
class Families {
 public:
  Families(const Machines& machines, int machine) {
    std::vector<int> samples;
    for (int way : machines.work(machine)) {
      if (numbers.emplace(machines.family(way), samples.size()).second) samples.push_back(way);
    }
    size_ = static_cast<int>(samples.size());
    entries_.assign(size_, kEndless);
    std::vector<Number> steps;  // by pair
    for (int from = 0; from < size_; ++from) {
      for (int to = 0; to < size_; ++to) {
        const Number setup = machines.setup(samples[from], samples[to]);
        if (from != to) entries_[to] = std::min(entries_[to], setup);
        if (size_ <= kMostTabled) steps.push_back(setup);
      }
    }
    if (size_ <= kMostTabled) find_paths(steps);
  }

  // When the setups alone can end, given the families that must be passed and when each can begin.
  Number end(const std::vector<int>& passed, const std::vector<Number>& ready) const {
    Number entered = 0;
    size_t set = 0;
    for (int family : passed) {
      entered += entries_[family];
      if (!paths_.empty()) set |= size_t{1} << family;
    }
    Number least = std::numeric_limits<Number>::max();
    for (int first : passed)
      least =
          std::min(least, ready[first] + (paths_.empty() ? entered - entries_[first] : paths_[set * size_ + first]));
    return least;
  }

  std::map<int, int> numbers;

 private:
  // Floyd and Warshall's shortest steps, and then Held and Karp's shortest paths.
  void find_paths(std::vector<Number> steps) {
    for (int via = 0; via < size_; ++via) {
      for (int pair = 0; pair < size_ * size_; ++pair)
        steps[pair] = std::min(steps[pair], steps[pair / size_ * size_ + via] + steps[via * size_ + pair % size_]);
    }
    paths_.assign((size_t{1} << size_) * size_, kEndless);
    for (size_t cell = 0; cell < paths_.size(); ++cell) {
      const size_t set = cell / size_;
      const size_t first = cell % size_;
      const size_t rest = set & ~(size_t{1} << first);
      if (rest == set) continue;
      if (rest == 0) paths_[cell] = 0;
      for (int second = 0; second < size_; ++second)
        paths_[cell] = std::min(paths_[cell], steps[first * size_ + second] + paths_[rest * size_ + second]);
    }
  }

  int size_;
  std::vector<Number> entries_;  // by family: its cheapest setup from another
  std::vector<Number> paths_;    // by set, and by the family that is first
};

struct Run {
  Range window;  // in working time
  Number duration;
  int family;
};

// `runs` come by falling release.
bool overfills(const std::vector<Run>& runs, Number due, const Families& families) {
  std::vector<Number> ready(families.numbers.size(), kEndless);
  std::vector<int> passed;
  Number work = 0;
  for (const auto& [window, duration, family] : runs) {
    if (window.high > due) continue;
    if (std::exchange(ready[family], window.low) == kEndless) passed.push_back(family);
    work += duration;
    if (families.end(passed, ready) + work > due) return true;
  }
  return false;
}

}  // namespace

Test changeover(const Machines& machines, int machine) {
  return [machine, families = Families(machines, machine)](const Windows& windows) {
    std::vector<Run> runs;
    std::set<Number> dues;
    for (int way : windows.machines.work(machine)) {
      if (!windows.taken(way) || windows.shop.is_batched(way)) continue;
      runs.push_back({windows.worked_span(way), windows.shop.ways[way].duration,
                      families.numbers.at(windows.machines.family(way))});
      dues.insert(runs.back().window.high);
    }
    std::ranges::stable_sort(runs, std::greater(), [](const Run& run) { return run.window.low; });
    return std::ranges::any_of(dues, [&](Number due) { return overfills(runs, due, families); });
  };
}

}  // namespace shopsat::checker
