#include "search/local/plant/backlog.hpp"

#include <numeric>

namespace shopsat {
namespace {

constexpr int kFarthestPlace = 4000;
constexpr int kNanosPerPlace = 4;

// Machines that share work, or a pool.
struct Centre {
  double hours = 0;  // that it has, up to the plan's end
  double busy = 0;   // in the plan, with setups
  double least = 0;  // if every operation took its least duration
  const Calendar* calendar = nullptr;
};

std::vector<Centre> centres_of(const Plan& plan, const std::vector<int>& numbers) {
  const Shop& shop = plan.shop();
  std::vector<Centre> centres(numbers.size());
  Time end = shop.now + 1;
  for (int job = 0; job < count(shop.jobs); ++job) end = std::max(end, plan.score().completion(job));
  for (int hold = 0; hold < plan.sequences().holds(); ++hold) {
    const auto [op, resource, amount, before, after] = plan.sequences()[hold];
    if (resource == kNone || shop.resources[resource].kind == Resource::kJob) continue;
    Centre& centre = centres[numbers[resource]];
    const Calendar* const own = shop.resources[resource].calendar.get();
    centre.calendar = shop.calendar(shop.choices[plan.choice(op)]);
    if (hold != op) centre.calendar = shop.joint(centre.calendar, own);
    centre.least += static_cast<double>(shop.duration(op)) * amount;
    if (hold == op && plan.joins(op)) continue;
    centre.busy += static_cast<double>(shop.choices[plan.choice(op)].duration) * amount;
    if (hold == op && before != kNone) centre.busy += shop.setup(plan.choice(before), plan.choice(op));
  }
  for (int resource = 0; resource < count(numbers); ++resource) {
    Centre& centre = centres[numbers[resource]];
    const Sum hours =
        centre.calendar ? centre.calendar->worked(end) - centre.calendar->worked(shop.now) : end - shop.now;
    centre.hours += static_cast<double>(std::max<Sum>(hours, 1)) * shop.resources[resource].capacity;
  }
  return centres;
}

template <class Loads>
float greatest(const Loads& done, float sign, const Loads& loads) {
  float most = 0;
  for (int lane = 0; lane < count(done); ++lane) most = std::max(most, done[lane] + sign * loads[lane]);
  return most;
}

}  // namespace

Backlog::Backlog(const Plan& plan, const Policies& policies)
    : shop_(plan.shop()), once_(shop_.term->cost(shop_.jobs[0]).once), places_(shop_.jobs.size()) {
  const std::vector<int> numbers = work_centres(shop_);
  const std::vector<Centre> centres = centres_of(plan, numbers);
  std::vector<int> busiest(centres.size());
  std::iota(busiest.begin(), busiest.end(), 0);
  std::ranges::stable_sort(busiest, std::greater(),
                           [&](int number) { return centres[number].busy / (1 + centres[number].hours); });
  busiest.resize(std::min(count(busiest), kCentres));
  calendar_ = centres[busiest[0]].calendar;
  const auto worked = [&](Sum time) { return static_cast<float>(calendar_ ? calendar_->worked(time) : time); };
  origin_ = worked(shop_.now);
  Time end = shop_.now + 1;
  for (int index = 0; index < count(shop_.jobs); ++index) {
    const Cost cost = shop_.term->cost(shop_.jobs[index]);
    end = std::max(end, plan.score().completion(index));
    orders_.push_back({index,
                       {},
                       {},
                       std::max(worked(shop_.jobs[index].release) - origin_, 0.0f),
                       static_cast<float>(policies.length(index)),
                       worked(cost.due) - origin_,
                       static_cast<float>(cost.weight)});
  }
  for (int hold = 0; hold < plan.sequences().holds(); ++hold) {
    const Sequences::Hold& own = plan.sequences()[hold];
    const auto found = own.resource == kNone ? busiest.end() : std::ranges::find(busiest, numbers[own.resource]);
    if (found == busiest.end() || centres[*found].least == 0) continue;
    const Centre& centre = centres[*found];
    const double share =
        static_cast<double>(shop_.duration(own.op)) * own.amount / centre.least * centre.busy / centre.hours;
    orders_[shop_.ops[own.op].job].loads[found - busiest.begin()] +=
        static_cast<float>(share) * (worked(end) - origin_);
  }
  std::ranges::stable_sort(orders_, {}, [&](const Order& order) { return plan.score().completion(order.job); });
  move(0, count(orders_) - 1);
  move(count(orders_) - 1, 0);
  looked_at_ += 10 * shop_.size();
}

int64_t Backlog::work() const { return looked_at_ * kNanosPerPlace / kNanosPerWork; }

float Backlog::cost(const Order& order, float time) const {
  const float end = std::max(time + stretch_ * order.length, order.release + order.length);
  const float late = std::max(end - order.due, 0.0f);
  return order.weight * (once_ ? late > 0 : late);
}

void Backlog::improve(int jobs, double stretch, Random& random) {
  stretch_ = static_cast<float>(stretch);
  for (; jobs > 0; --jobs) {
    const int place = random.below(count(orders_));
    move(place, best_place(place));
  }
}

// It stays behind its parts and its release, and before its assemblies. Of equal places it takes the last, which
// leaves the others most room.
int Backlog::best_place(int place) {
  const Order& own = orders_[place];
  int first = std::max(place - kFarthestPlace, 0);
  int last = std::min(place + kFarthestPlace, count(orders_) - 1);
  for (const OperationArc& arc : shop_.into(shop_.jobs[own.job].first))
    first = std::max(first, places_[shop_.ops[arc.from.op].job] + 1);
  for (const OperationArc& arc : shop_.out_of(shop_.jobs[own.job].last()))
    last = std::min(last, places_[shop_.ops[arc.to.op].job] - 1);
  std::pair best{cost(own, greatest(own.done, 0, own.loads)), -place};
  float others = 0;
  for (int to = place + 1; to <= last; ++to) {
    const Order& passed = orders_[to];
    const float time = greatest(passed.done, 0, own.loads);
    others += cost(passed, greatest(passed.done, -1, own.loads)) - cost(passed, time);
    best = std::min(best, {others + cost(own, time), -to});
  }
  others = 0;
  for (int to = place - 1; to >= first; --to) {
    const Order& passed = orders_[to];
    const float time = greatest(to > 0 ? orders_[to - 1].done : Loads{}, 1, own.loads);
    if (time < own.release) break;
    others += cost(passed, greatest(passed.done, 1, own.loads)) - cost(passed, greatest(passed.done, 0, own.loads));
    best = std::min(best, {others + cost(own, time), -to});
  }
  looked_at_ += last - first + 1;
  return -best.second;
}

void Backlog::move(int from, int to) {
  const auto [low, high] = std::minmax(from, to);
  const auto first = orders_.begin() + low;
  const auto end = orders_.begin() + high + 1;
  std::rotate(first, from < to ? first + 1 : end - 1, end);
  for (int place = low; place <= high; ++place) {
    Order& order = orders_[place];
    places_[order.job] = place;
    for (int lane = 0; lane < kCentres; ++lane)
      order.done[lane] = order.loads[lane] + (place > 0 ? orders_[place - 1].done[lane] : 0);
  }
  looked_at_ += high - low;
}

std::vector<double> Backlog::dates() const {
  std::vector<double> dates(orders_.size());
  for (const Order& order : orders_) dates[order.job] = std::max(greatest(order.done, 0, order.loads), order.release);
  return dates;
}

}  // namespace shopsat
