#include "bounds/relaxations.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace shopsat {

namespace {

// Runs whichever ready work is greatest by `less`, and calls `finish(work, end)` as each ends.
// The ready ones are a heap at the front of `works`, in the places of those that have arrived.
template <class Less, class Finish>
void run_preemptively(std::vector<Work>& works, Less less, Finish finish) {
  std::ranges::sort(works, {}, &Work::head);
  auto ready_end = works.begin();
  Sum now = 0;
  for (auto next = works.begin(); next != works.end() || ready_end != works.begin();) {
    if (ready_end == works.begin()) now = std::max(now, next->head);
    for (; next != works.end() && next->head <= now; std::push_heap(works.begin(), ready_end, less))
      std::iter_swap(ready_end++, next++);
    Work& running = works.front();
    const Sum run = next == works.end() ? running.duration : std::min(running.duration, next->head - now);
    now += run;
    if ((running.duration -= run) > 0) continue;
    finish(running, now);
    std::pop_heap(works.begin(), ready_end--, less);
  }
}

}  // namespace

Sum preemptive_makespan(std::vector<Work>& works) {
  Sum makespan = 0;
  run_preemptively(
      works, [](const Work& a, const Work& b) { return a.tail < b.tail; },
      [&](const Work& work, Sum end) { makespan = std::max(makespan, end + work.tail); });
  return makespan;
}

void preemptive_ends(std::vector<Work>& works, std::vector<Sum>& ends) {
  ends.clear();
  run_preemptively(
      works, [](const Work& a, const Work& b) { return a.duration > b.duration; },
      [&](const Work&, Sum end) { ends.push_back(end); });
}

Sum shortest_first_completions(std::vector<Sum>& durations, std::vector<Sum>& free_at) {
  std::ranges::sort(durations);
  std::ranges::make_heap(free_at, std::greater());
  Sum total = 0;
  for (Sum duration : durations) {
    std::ranges::pop_heap(free_at, std::greater());
    total += free_at.back() += duration;
    std::ranges::push_heap(free_at, std::greater());
  }
  return total;
}

// A relaxation drops rules, so it holds under most. The list is for the rule that one day loosens something.
Sum lower_bound(const Shop& shop) {
  using enum Feature;
  constexpr Features kSupported{
      job_shop,   open_shop, permutation, any_objective, any_resource_with_calendar, any_arc,
      any_window, step,      skills,      absences,      partial_absences,           operation_releases,
      travel,     overlap,   blocking,    batches};
  if (!shop.within(kSupported)) return 0;
  if (shop.hopeless) return std::numeric_limits<Sum>::max();
  return shop.objective.goal().of([&](const ObjectiveTerm& term) { return term.lower_bound(shop); });
}

}  // namespace shopsat
