#include "search/local/plant/part_search.hpp"

#include "search/local/plant/part.hpp"

namespace shopsat {
namespace {

constexpr Sum kAnyValue = 1'000'000'000'000'000'000;
constexpr int kPartSizes[] = {30, 100};  // operations
constexpr int kPartPatience = 6;         // neighbourhoods in a row that bring nothing
constexpr int kMostTries = 30;           // in one part
constexpr int kCuttingWork = 10;         // for each operation
constexpr int kWorkPerPair = 3;          // to formulate it
constexpr double kWholePrior = 4;
constexpr int kWholePairs = 50'000;  // past this many, one descent through the whole shop takes too long
constexpr int kMostPooled = 300;     // the kernel makes no pairs for more operations of a pool
constexpr int kPatience = 40;        // neighbourhoods in a row that bring nothing, before a kick
constexpr int kHeadroom = 2;         // times the first value, up to which a kick may go
constexpr double kNear = 0.003;      // of the best value: a kick goes on from a schedule that is no worse

Sum pairs_of(const Shop& shop) {
  Sum pairs = 0;
  for (const Resource& resource : shop.resources) {
    const Sum size =
        resource.kind < Resource::kPool ? count(resource.uses) : std::min(count(resource.uses), kMostPooled);
    pairs += size * (size - 1) / 2;
  }
  return pairs;
}

void add(Statistics& total, const Statistics& more) {
  total = {total.nodes + more.nodes, total.conflicts + more.conflicts, total.restarts + more.restarts};
}

}  // namespace

// One order of the jobs does not survive the cut.
PartSearch::PartSearch(Plan& plan, Sum limit, uint64_t seed, const Stop& stop)
    : shop_(plan.shop()), plan_(plan), stop_(stop), random_(seed), limit_(kHeadroom * limit), ranks_(shop_.size()) {
  for (int rank = 0; rank < shop_.size(); ++rank) ranks_[shop_.order[rank]] = rank;
  if (!shop_.within(LazySearch::kSupported)) return;
  for (int size : kPartSizes) {
    if (2 * size > shop_.size() || shop_.has(Feature::permutation)) continue;
    ways_.push_back({{plan, size, random_.next()}});
    steering_.add();
  }
  if (pairs_of(shop_) <= kWholePairs) steering_.add(kWholePrior);
}

Statistics PartSearch::statistics() const {
  Statistics all = statistics_;
  if (whole_) add(all, whole_->lazy().statistics());
  return all;
}

bool PartSearch::step(int64_t budget) {
  for (const int64_t last = work() + budget; work() < last && !stop_.requested(); ++work_) {
    const int way = steering_.next();
    const Rank before = plan_.rank();
    const int64_t first_work = work();
    way < count(ways_) ? improve_window(ways_[way]) : improve_whole();
    steering_.report(way, work() - first_work, gain_between(before, plan_.rank()));
  }
  plan_.take_down_fence();
  return true;
}

// What it gains is passed on beyond the window only at the end of the step.
void PartSearch::improve_window(Way& way) {
  work_ += kCuttingWork * way.windows.size();
  if (plan_.empty()) return;
  const Window window = way.windows.next();
  plan_.put_up_fence(std::min(window.end + window.size(), shop_.size()));
  tidy(plan_, window);
  const Part part(plan_, window, ranks_, random_);
  const Rank rank = rank_of(part.shop(), part.schedule());
  const Sum limit = rank.overdue > 0 ? kAnyValue : rank.value;
  Neighbourhoods search(part.shop(), limit, way.sizes, random_.next(), stop_);
  work_ += kWorkPerPair * pairs_of(part.shop());
  if (rank.overdue == 0) {
    search.move_to(part.schedule());
  } else {
    search.find_first(part.schedule());
  }
  for (int tries = 0; !search.current().empty() && search.failures() < kPartPatience && tries < kMostTries; ++tries) {
    if (search.descend() == Answer::refuted) break;
  }
  work_ += search.lazy().work();
  add(statistics_, search.lazy().statistics());
  if (search.current().empty() || rank_of(part.shop(), search.current()) >= rank) return;
  put_in(plan_, part.cutting(search.current()));
  plan_.keep_unless_worse();
}

void PartSearch::improve_whole() {
  plan_.take_down_fence();
  if (!whole_) whole_.emplace(shop_, limit_, whole_sizes_, random_.next(), stop_);
  work_ += shop_.size();
  const Rank rank = plan_.rank();
  if (rank.within(limit_) && (followed_ == Rank() || rank.value < followed_.value)) {
    whole_->move_to(plan_.schedule());
  } else if (whole_->failures() >= kPatience) {
    const bool near =
        static_cast<double>(shop_.value(whole_->current())) <= static_cast<double>(rank.value) * (1 + kNear);
    whole_->kick(near ? whole_->current() : plan_.schedule());
  }
  if (whole_->current().empty()) {
    if (whole_->find_first(plan_.empty() ? Schedule() : plan_.schedule()) == Answer::refuted) lower_bound_ = limit_ + 1;
  } else if (whole_->descend() == Answer::refuted) {
    lower_bound_ = shop_.value(whole_->current());
  }
  if (!whole_->current().empty() && rank_of(shop_, whole_->current()) < plan_.rank()) merge(plan_, whole_->current());
  if (plan_.rank().is_valid()) followed_ = plan_.rank();
}

}  // namespace shopsat
