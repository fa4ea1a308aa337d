// Bellman and Ford's longest paths. Working time passes no faster than the clock, so every link holds on the clock.
#include "proof/checker/certificate/windows.hpp"

namespace shopsat::checker {
namespace {

struct Path {
  Number length = -kNever;
  int links = 0;
};

class Paths {
 public:
  explicit Paths(const Windows& windows) : windows_(windows) { best_.resize(windows.points.value() + 1); }

  ~Paths() {
    for (int point : reached_) best_[point] = {};
  }

  // Without a positive cycle, a path takes each link of the facts at most once.
  bool grow_for_ever(const std::vector<Link>& links, bool with_shop) {
    for (const Link& link : links) reach(link.from, {0});
    for (size_t round = 0; round < links.size() + 2; ++round) {
      const size_t before = reached_.size();
      for (const Link& link : links) extend(link.from, link.to, link.gap);
      if (with_shop && shop_grows_for_ever()) return true;
      if (reached_.size() == before) return false;
    }
    return true;
  }

  bool grow_from_windows() {
    for (int point = 0; point < windows_.points.value(); ++point) reach(point, {windows_[point].low});
    return shop_grows_for_ever();
  }

 private:
  void reach(int point, Path path) {
    if (path.length <= best_[point].length) return;
    best_[point] = path;
    reached_.push_back(point);
  }

  void extend(int from, int to, Number gap) { reach(to, {best_[from].length + gap, best_[from].links + 1}); }

  // A path with more links than there are points has gained by passing one twice.
  bool shop_grows_for_ever() {
    for (; followed_ < reached_.size(); ++followed_) {
      const int point = reached_[followed_];
      if (best_[point].links > windows_.points.value()) return true;
      for (const Link& link : windows_.links_at(point)) {
        if (link.from == point) extend(point, link.to, windows_.length(link));
      }
      if (const int op = windows_.points.op_of(point); op != kAbsent) follow_marks(op, point);
    }
    return false;
  }

  // Each mark lies between the start and the end, by the work on either side of it. A rest only adds to that.
  void follow_marks(int op, int point) {
    Marks marks{};
    std::array<Number, Marks::kMost> least{kNever, kNever, kNever, kNever};
    const auto from = [&] { return std::ranges::find(marks.all, point, &Mark::point) - marks.all.begin(); };
    for (int way : windows_.machines.ways_of(op)) {
      if (!windows_.open(way)) continue;
      marks = windows_.marks(way);
      if (from() >= marks.size) return;
      for (int to = 0; to < marks.size; ++to)
        least[to] = std::min(least[to], marks.all[to].work - marks.all[from()].work);
    }
    const bool rests = !windows_.pauses(op).empty();
    for (int to = 0; to < marks.size; ++to) {
      const bool is_forward = point == Points::start(op) || marks.all[to].point == Points::end(op);
      if (is_forward || !rests) extend(point, marks.all[to].point, least[to]);
    }
  }

  static inline thread_local std::vector<Path> best_;  // by point; all unreached between two uses
  const Windows& windows_;
  std::vector<int> reached_;
  size_t followed_ = 0;
};

}  // namespace

bool has_positive_cycle(const Windows& windows) {
  std::vector<Link> links;
  windows.for_each_link([&](const Link& link) { links.push_back(link); });
  if (Paths(windows).grow_for_ever(links, false)) return true;
  return Paths(windows).grow_for_ever(links, true);
}

bool has_own_cycle(const Windows& windows) { return Paths(windows).grow_from_windows(); }

}  // namespace shopsat::checker
