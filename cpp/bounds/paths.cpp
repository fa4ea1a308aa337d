#include "bounds/paths.hpp"

#include <algorithm>

namespace shopsat {

namespace {

bool leads_from_end_to_start(const OperationArc& arc) {
  return arc.from.mark == Point::kEnd && arc.to.mark == Point::kStart;
}

// The least time that an arc puts between the starts of its two operations, and between their ends.
Time between_starts(const Shop& shop, const OperationArc& arc) {
  if (leads_from_end_to_start(arc)) return shop.duration(arc.from.op) + arc.lag;
  return work_around(shop, arc.from).first.min + arc.lag -
         (arc.to.mark != Point::kStart && may_rest(shop, arc.to.op) ? shop.horizon
                                                                    : work_around(shop, arc.to).first.max);
}

Time between_ends(const Shop& shop, const OperationArc& arc) {
  if (leads_from_end_to_start(arc)) return shop.duration(arc.to.op) + arc.lag;
  return work_around(shop, arc.to).second.min + arc.lag -
         (arc.from.mark != Point::kEnd && may_rest(shop, arc.from.op) ? shop.horizon
                                                                      : work_around(shop, arc.from).second.max);
}

}  // namespace

bool may_rest(const Shop& shop, int op) {
  return std::ranges::any_of(shop.choices_of(op), [&](int choice) { return shop.choices[choice].pauses; });
}

std::pair<WorkRange, WorkRange> work_around(const Shop& shop, Point point) {
  const auto before = [&](int choice) { return shop.work_until(choice, point.mark); };
  const auto after = [&](int choice) { return shop.choices[choice].duration - before(choice); };
  return {std::ranges::minmax(shop.choices_of(point.op) | std::views::transform(before)),
          std::ranges::minmax(shop.choices_of(point.op) | std::views::transform(after))};
}

Times heads(const Shop& shop) {
  Times head(shop.size());
  for (int op = 0; op < shop.size(); ++op) head[op] = shop.ops[op].earliest;
  for (const OperationArc& arc : shop.arcs)
    head[arc.to.op] = std::max(head[arc.to.op], head[arc.from.op] + between_starts(shop, arc));
  return head;
}

Times tails(const Shop& shop, Until until) {
  Times tail(shop.size());
  for (const OperationArc& arc : std::views::reverse(shop.arcs)) {
    if (until == Until::job_ends && shop.ops[arc.from.op].job != shop.ops[arc.to.op].job) continue;
    tail[arc.from.op] = std::max(tail[arc.from.op], between_ends(shop, arc) + tail[arc.to.op]);
  }
  return tail;
}

Times latest_ends(const Shop& shop, Sum limit) {
  Times end;
  for (int index = 0; index < count(shop.jobs); ++index) {
    const Job& job = shop.jobs[index];
    end.resize(job.end,
               shop.is_plain ? std::min(job.deadline, shop.term->latest_completion(shop, index, limit)) : job.deadline);
  }
  for (const OperationArc& arc : std::views::reverse(shop.arcs))
    end[arc.from.op] = std::min(end[arc.from.op], end[arc.to.op] - between_ends(shop, arc));
  return end;
}

// The operations that may end a job run one at a time.
Times earliest_completions(const Shop& shop, const Times& head) {
  Times completion;
  for (const Job& job : shop.jobs) {
    completion.push_back(head[std::ranges::min(shop.finals(job), {}, [&](int op) { return head[op]; })]);
    for (int op : shop.finals(job)) completion.back() += shop.duration(op);
  }
  return completion;
}

}  // namespace shopsat
