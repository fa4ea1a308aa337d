#include "search/local/plant/justification.hpp"

#include "plan/grafts.hpp"

namespace shopsat {
namespace {

constexpr int kFirstMembers = 30;
constexpr int kFirstOperations = 4000;  // in all members together
constexpr int kMostOperations = 100'000;
constexpr int kFirstShifts = 3;  // for each operation, to make a new member from the plan
constexpr int kMostShifts = 3;   // in a child
constexpr int kLongestShift = 60;
constexpr double kAlike = 0.7;  // of the mean duration, by which ends differ on average
constexpr int kRejectionsPerMember = 30;
constexpr int kSortedPerWork = 6;
constexpr int kComparedPerWork = 500;

Shop mirrored(const Shop& shop) {
  ShopData data = shop;
  data.features = {Feature::job_shop};
  for (Feature rule : {Feature::skills, Feature::batches}) data.features.add(shop.features, rule);
  data.horizon = std::numeric_limits<Time>::max() / 2;
  data.step = 1;
  data.now = 0;
  data.fixed_starts.clear();
  data.back_arcs.clear();
  data.releases.clear();
  data.least_travel.clear();
  data.blocking.clear();
  for (Job& job : data.jobs) job.release = 0;
  for (Choice& choice : data.choices) choice.pauses = false;
  for (Resource& resource : data.resources)
    resource = {.kind = resource.kind, .number = resource.number, .capacity = resource.capacity, .room = resource.room};
  for (OperationArc& arc : data.arcs) arc = {end_of(arc.to.op), start_of(arc.from.op), arc.lag};
  return Shop(std::move(data));
}

}  // namespace

Justification::Justification(Plan& plan, uint64_t seed, const Stop& stop)
    : shop_(plan.shop()),
      plan_(plan),
      stop_(stop),
      random_(seed),
      mirror_(mirrored(shop_)),
      forward_(shop_, stop),
      backward_(mirror_, stop),
      population_size_(std::clamp(kFirstOperations / shop_.size(), 2, kFirstMembers)),
      taken_(shop_.size()) {}

int64_t Justification::work() const { return forward_.work() + backward_.work() + own_work_; }

bool Justification::step(int64_t budget) {
  if (plan_.empty()) return true;
  const int64_t last = work() + budget;
  const Member own = member_of(plan_.rank(), shop_.ends(plan_.schedule()), plan_.sequences().list());
  if (plan_.rank() < best_rank_) {
    best_rank_ = plan_.rank();
    right_.list = own.list;
    justify(own);
  }
  while (work() < last && !stop_.requested()) {
    if (count(population_) < population_size_) {
      right_.list = own.list;
      shake(shop_.size() * kFirstShifts);
      justify(own);
    } else {
      const Member& father = draw();
      breed(father, draw());
      shake(random_.below(kMostShifts + 1));
      justify(father);
    }
  }
  if (!best_.empty()) merge_untimed(plan_, std::exchange(best_, {}));
  return true;
}

Justification::Member Justification::member_of(const Rank& rank, const Times& ends, const std::vector<int>& forward) {
  Member member{rank, ends, {}};
  turn_round(forward, ends, member.list);
  return member;
}

// By falling end. Ties go against the order of `list`, so that the reversed arcs lead forward.
void Justification::turn_round(const std::vector<int>& list, const Times& ends, std::vector<int>& turned) {
  sorted_.clear();
  for (int place = 0; place < count(list); ++place)
    sorted_.push_back(uint64_t(ends[list[place]]) << 32 | unsigned(place));
  std::ranges::sort(sorted_);
  turned.clear();
  for (uint64_t entry : std::views::reverse(sorted_)) turned.push_back(list[static_cast<uint32_t>(entry)]);
  own_work_ += 1 + count(list) / kSortedPerWork;
}

// The better of two at random.
const Justification::Member& Justification::draw() {
  const Member& one = population_[random_.below(count(population_))];
  const Member& two = population_[random_.below(count(population_))];
  return two.rank.value < one.rank.value ? two : one;
}

// A stretch of the father's list is filled in the mother's order.
void Justification::breed(const Member& father, const Member& mother) {
  const int one = random_.below(shop_.size() + 1);
  const int two = random_.below(shop_.size() + 1);
  std::ranges::fill(taken_, 0);
  right_.list.clear();
  const auto fill = [&](const Member& parent, int size) {
    for (auto op = parent.list.begin(); count(right_.list) < size; ++op) {
      if (!std::exchange(taken_[*op], 1)) right_.list.push_back(*op);
    }
  };
  fill(father, std::min(one, two));
  fill(mother, std::max(one, two));
  fill(father, shop_.size());
}

// Each shift takes an operation some way through the list, as far as its arcs allow.
void Justification::shake(int shifts) {
  std::vector<int>& list = right_.list;
  const auto joined = [&](int first, int second) {
    return std::ranges::any_of(shop_.into(first), [&](const OperationArc& arc) { return arc.from.op == second; });
  };
  for (; shifts > 0; --shifts, ++own_work_) {
    const int way = random_.below(2);
    int place = random_.below(shop_.size()) - 1 + way;
    for (int steps = random_.below(kLongestShift); steps >= 0 && place >= 0 && place + 1 < shop_.size();
         --steps, place += 2 * way - 1) {
      if (joined(list[place], list[place + 1])) break;
      std::swap(list[place], list[place + 1]);
    }
  }
}

// On the way to the right no job goes past its deadline, nor past the time at which it would cost more than in
// `member`.
void Justification::justify(const Member& member) {
  const Times& ends = member.ends;
  const Time end = std::ranges::max(ends);
  right_.not_before.clear();
  for (int index = 0; index < count(shop_.jobs); ++index) {
    const Job& job = shop_.jobs[index];
    const Time latest = shop_.term->adds_up() || !shop_.is_plain
                            ? std::max(shop_.completion(job, ends), shop_.term->cost(job).due)
                            : shop_.term->latest_completion(shop_, index, member.rank.value);
    right_.not_before.resize(job.end, end - std::clamp(std::min(latest, job.deadline), 0, end));
  }
  if (backward_.build(right_) == Rank()) return;
  turn_round(right_.list, backward_.ends(), left_.list);
  const Rank rank = forward_.build(left_);
  if (rank == Rank()) return;
  if (rank < best_rank_) std::tie(best_rank_, best_) = std::pair(rank, forward_.schedule());
  admit(member_of(rank, forward_.ends(), left_.list));
}

// It competes with a member that it is like, or else with the worst. A population that has long taken nobody in makes
// way for one twice its size.
void Justification::admit(Member member) {
  if (count(population_) < population_size_) return population_.push_back(std::move(member));
  const auto worth = [](const Member& each) {
    return std::tuple(each.rank.overdue, each.rank.surplus, each.rank.value);
  };
  auto rival = std::ranges::max_element(population_, {}, worth);
  if (worth(member) <= worth(*rival)) {
    const auto near = static_cast<Sum>(kAlike * shop_.mean_duration() * shop_.size());
    Sum nearest = near;
    for (auto other = population_.begin(); other != population_.end(); ++other) {
      Sum distance = 0;
      for (int op = 0; op < shop_.size(); ++op) distance += std::abs(member.ends[op] - other->ends[op]);
      if (distance <= nearest) std::tie(nearest, rival) = std::pair(distance, other);
    }
    own_work_ += count(population_) * shop_.size() / kComparedPerWork;
  }
  rejections_ = worth(member) < worth(*rival) ? 0 : rejections_ + 1;
  if (worth(member) <= worth(*rival)) *rival = std::move(member);
  if (rejections_ < kRejectionsPerMember * population_size_) return;
  population_.clear();
  population_size_ = std::min(2 * population_size_, std::max(kMostOperations / shop_.size(), 2));
  rejections_ = 0;
}

}  // namespace shopsat
