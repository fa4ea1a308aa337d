#include "search/papers/tree/crosh.hpp"

#include <algorithm>
#include <limits>

#include "bounds/relaxations.hpp"
#include "support/random.hpp"

namespace shopsat {

namespace {

class NonDelay {
 public:
  NonDelay(const Shop& shop, const Stop& stop) : shop_(shop), stop_(stop), starts_(shop.size()) {}

  // Returns false as soon as an operation ends after `limit` or its deadline.
  template <class Choose>
  bool build(Sum limit, Choose choose) {
    machine_free_.assign(shop_.machines.size(), 0);
    job_free_.clear();
    candidates_.clear();
    for (const Job& job : shop_.jobs) {
      job_free_.push_back(job.release);
      for (int op = job.first; op < (shop_.has(Feature::open_shop) ? job.end : job.first + 1); ++op) add_candidate(op);
    }
    while (!candidates_.empty()) {
      const Time now = find_earliest();
      const int place = choose(earliest_);
      const int op = candidates_[place].op;
      const Time end = now + shop_.duration(op);
      if (end > std::min<Sum>(limit, shop_.job_of(op).deadline) || stop_.requested()) return false;
      starts_[op] = now;
      job_free_[shop_.ops[op].job] = machine_free_[shop_.ops[op].machine] = end;
      candidates_[place] = candidates_.back();
      candidates_.pop_back();
      if (!shop_.has(Feature::open_shop) && op < shop_.job_of(op).last()) add_candidate(op + 1);
    }
    return std::ranges::all_of(shop_.jobs,
                               [&](const Job& job) { return job.release <= std::min<Sum>(limit, job.deadline); });
  }

  Time duration_at(int place) const { return shop_.duration(candidates_[place].op); }
  const Times& starts() const { return starts_; }

 private:
  struct Candidate {
    int op;
    int job;
    int machine;
  };

  // An operation of duration 0 is done at once, and makes way for its successor.
  void add_candidate(int op) {
    for (; shop_.duration(op) == 0; ++op) {
      starts_[op] = job_free_[shop_.ops[op].job];
      if (shop_.has(Feature::open_shop) || op == shop_.job_of(op).last()) return;
    }
    candidates_.push_back({op, shop_.ops[op].job, shop_.ops[op].machine});
  }

  // Leaves in earliest_ the places of the candidates that can start first, and returns when that is.
  Time find_earliest() {
    Time now = std::numeric_limits<Time>::max();
    for (int place = 0; place < count(candidates_); ++place) {
      const Time head = std::max(job_free_[candidates_[place].job], machine_free_[candidates_[place].machine]);
      if (head > now) continue;
      if (head < now) earliest_.clear();
      now = head;
      earliest_.push_back(place);
    }
    return now;
  }

  const Shop& shop_;
  const Stop& stop_;
  Times starts_;
  std::vector<Time> job_free_;
  std::vector<Time> machine_free_;
  std::vector<Candidate> candidates_;
  std::vector<int> earliest_;
};

}  // namespace

std::optional<Schedule> crosh(const Shop& shop, int64_t iterations, uint64_t seed, const Stop& stop) {
  NonDelay builder(shop.checked(kCroshSupports), stop);
  Random random(seed);
  const Sum bound = lower_bound(shop);
  Sum limit = shop.horizon;
  std::optional<Schedule> best;
  for (int64_t iteration = 0; iteration < iterations && limit >= bound && !stop.requested(); ++iteration) {
    const auto choose = [&](const std::vector<int>& places) {
      if (iteration > 0) return places[random.below(count(places))];
      return std::ranges::max(places, {}, [&](int place) { return builder.duration_at(place); });
    };
    if (!builder.build(limit, choose)) continue;
    best = shop.schedule(builder.starts());
    limit = shop.value(*best) - 1;
  }
  return best;
}

}  // namespace shopsat
