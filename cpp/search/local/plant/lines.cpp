#include "search/local/plant/lines.hpp"

#include <utility>

namespace shopsat {
namespace {
constexpr int kVisitsToMeasure = 40;  // one operation
}

Lines::Lines(const Plan& plan)
    : plan_(plan), shop_(plan.shop()), lines_(shop_.machines.size()), kept_(shop_.machines.size()) {}

Sum Lines::worked(int choice, Sum time) const {
  const Calendar* calendar = shop_.calendar(shop_.choices[choice]);
  return calendar ? calendar->worked(time) : time;
}

Sum Lines::clock(int choice, Sum work) const {
  const Calendar* calendar = shop_.calendar(shop_.choices[choice]);
  return calendar ? calendar->clock(work) : work;
}

// In working time, by its own plan, its job's cost and the operations that follow it there.
Sum Lines::latest_start(int op, Time slip, const std::vector<Sum>& latest) const {
  const int choice = plan_.choice(op);
  const Job& job = shop_.job_of(op);
  Sum end = job.deadline;
  if (op >= shop_.finals(job).front())
    end = std::min<Sum>(end,
                        Sum{std::max(shop_.term->cost(job).due, plan_.score().completion(shop_.ops[op].job))} + slip);
  for (const OperationArc& arc : shop_.out_of(op)) {
    const Sum overlap = shop_.work_until(plan_.choice(arc.to.op), arc.to.mark) + shop_.choices[choice].duration -
                        shop_.work_until(choice, arc.from.mark);
    end = std::min(end, latest[arc.to.op] - shop_.lag(arc, plan_.schedule()) + overlap);
  }
  Sum start = worked(choice, end) - shop_.choices[choice].duration;
  if (shop_.is_planned(op) && !shop_.has_moved(plan_.schedule(), op))
    start = std::min(start, worked(choice, Sum{shop_.planned[op].latest} + 1 + slip / 2) - 1);
  return shop_.is_fixed(op) ? 0 : start;
}

void Lines::measure(Time slip) {
  tried_.clear();
  for (Line& line : lines_) line.clear();
  std::vector<Sum> latest(shop_.size());  // on the clock
  for (int op : std::views::reverse(plan_.sequences().list())) {
    const int choice = plan_.choice(op);
    const Sum start = worked(choice, plan_.start(op));
    const Sum limit = std::max(latest_start(op, slip, latest), start);
    Stay stay{op, choice, shop_.choices[choice].duration, 0, limit, start, limit};
    if (stay.length > 0 && !plan_.joins(op)) {
      Line& line = lines_[shop_.choices[choice].machine];
      if (!line.empty())
        stay.latest = std::min(limit, line.back().latest - shop_.setup(choice, line.back().choice) - stay.length);
      line.push_back(stay);
    }
    latest[op] = clock(choice, stay.latest);
  }
  for (Line& line : lines_) {
    std::ranges::reverse(line);
    for (int place = 0; place < count(line); ++place) {
      Stay& stay = line[place];
      const bool is_pushed = earliest(stay.choice, place) == stay.earliest;
      stay.head =
          is_pushed ? worked(stay.choice, std::max<Sum>(plan_.ready(stay.op), plan_.wait(stay.op))) : stay.earliest;
    }
  }
  visits_ += kVisitsToMeasure * shop_.size();
}

void Lines::restore() {
  for (int machine : tried_) lines_[machine].swap(kept_[machine]);
  tried_.clear();
}

Lines::Line& Lines::for_trial(int machine) {
  if (std::ranges::count(tried_, machine) == 0) {
    tried_.push_back(machine);
    kept_[machine] = lines_[machine];
  }
  visits_ += count(lines_[machine]) / 2;
  return lines_[machine];
}

void Lines::take_out(int op) {
  const Choice& choice = shop_.choices[plan_.choice(op)];
  if (choice.duration == 0) return;
  Line& line = for_trial(choice.machine);
  auto stay = std::ranges::find(line, op, &Stay::op);
  if (stay == line.end()) return;
  stay = line.erase(stay);
  settle(line, static_cast<int>(stay - line.begin()), 0);
}

void Lines::put_in(int place, Stay stay) {
  Line& line = for_trial(shop_.choices[stay.choice].machine);
  line.insert(line.begin() + place, stay);
  settle(line, place, 1);
}

// From `place` forward and back, past the `fresh` ones there, until nothing changes.
void Lines::settle(Line& line, int place, int fresh) {
  for (int next = place; next < count(line); ++next, ++visits_) {
    const Sum start = std::max(line[next].head, earliest(line[next].choice, next));
    if (std::exchange(line[next].earliest, start) == start && next >= place + fresh) break;
  }
  for (int next = place + fresh - 1; next >= 0; --next, ++visits_) {
    const Sum start = std::min(line[next].limit, latest(line[next].choice, next + 1));
    if (std::exchange(line[next].latest, start) == start && next < place) break;
  }
}

Sum Lines::earliest(int choice, int place) const {
  if (place == 0) return shop_.setup(kNone, choice);
  const Stay& before = lines_[shop_.choices[choice].machine][place - 1];
  return before.earliest + before.length + shop_.setup(before.choice, choice);
}

Sum Lines::latest(int choice, int place) const {
  const Line& line = lines_[shop_.choices[choice].machine];
  if (place == count(line)) return Fitter::kLatest;
  return line[place].latest - shop_.setup(choice, line[place].choice) - shop_.choices[choice].duration;
}

int Lines::first_place(int choice, Sum time) const {
  const Line& line = lines_[shop_.choices[choice].machine];
  return static_cast<int>(std::ranges::lower_bound(line, time, {}, &Stay::latest) - line.begin());
}

}  // namespace shopsat
