// Bellman and Ford's longest paths. Working time passes no faster than the clock, so every link holds on the clock.
#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {
namespace {

class Paths {
 public:
  explicit Paths(const Windows& windows) : windows_(windows) {
    lengths_.resize(windows.points.value() + 1, kUnreached);
    for (const Fact& fact : windows.relations()) {
      if (const std::optional<Link> link = windows.link_of(fact)) links_.push_back(*link);
    }
  }

  ~Paths() {
    for (int point : reached_) lengths_[point] = kUnreached;
  }

  // The shop's own links have no positive cycle. So without one, a path takes each link of the facts at most once.
  bool grow_for_ever(bool with_shop) {
    for (const Link& link : links_) reach(link.from, 0);
    for (size_t round = 0; round < links_.size() + 2; ++round) {
      const size_t before = reached_.size();
      for (const Link& link : links_) reach(link.to, lengths_[link.from] + link.gap);
      for (; with_shop && followed_ < reached_.size(); ++followed_) follow_shop(reached_[followed_]);
      if (reached_.size() == before) return false;
    }
    return true;
  }

 private:
  static constexpr Number kUnreached = std::numeric_limits<Number>::min();

  void reach(int point, Number length) {
    if (length <= lengths_[point]) return;
    lengths_[point] = length;
    reached_.push_back(point);
  }

  void follow_shop(int point) {
    for (const Link& link : windows_.links_at(point)) {
      if (link.from == point) reach(link.to, lengths_[point] + link.gap);
    }
    if (point >= windows_.points.first_job) return;
    const int op = point / 2;
    if (point == Points::start(op)) return reach(Points::end(op), lengths_[point] + windows_.least_duration(op));
    Number longest = 0;
    for (int way : windows_.machines.ways_of(op)) {
      if (!windows_.open(way)) continue;
      if (windows_.shop.ops[op].pausable && windows_.machines.clock(way).has_breaks()) return;
      longest = std::max(longest, windows_.shop.ways[way].duration);
    }
    reach(Points::start(op), lengths_[point] - longest);
  }

  static inline thread_local std::vector<Number> lengths_;  // by point; all unreached between two uses
  const Windows& windows_;
  std::vector<Link> links_;
  std::vector<int> reached_;
  size_t followed_ = 0;
};

}  // namespace

bool has_positive_cycle(const Windows& windows) {
  if (Paths(windows).grow_for_ever(false)) return true;
  return Paths(windows).grow_for_ever(true);
}

}  // namespace shopsat::checker
