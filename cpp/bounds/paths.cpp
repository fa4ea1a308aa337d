#include "bounds/paths.hpp"

#include <algorithm>

namespace shopsat {

namespace {

// The least time that an arc puts between the starts of its two operations, and between their ends.
Time between_starts(const Shop& shop, const OperationArc& arc) {
  return (arc.from.mark == Point::kStart ? 0 : shop.duration(arc.from.op)) + arc.lag -
         (arc.to.mark == Point::kStart ? 0 : shop.longest_run(arc.to.op));
}

Time between_ends(const Shop& shop, const OperationArc& arc) {
  return (arc.to.mark == Point::kStart ? shop.duration(arc.to.op) : 0) + arc.lag -
         (arc.from.mark == Point::kStart ? shop.longest_run(arc.from.op) : 0);
}

}  // namespace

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
