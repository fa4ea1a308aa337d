#include "bounds/paths.hpp"

#include <algorithm>

namespace shopsat {

Times heads(const Shop& shop) {
  Times head(shop.size());
  for (int op = 0; op < shop.size(); ++op) head[op] = shop.ops[op].earliest;
  for (const Precedence& arc : shop.precedences) {
    head[arc.after] = std::max(head[arc.after], head[arc.before] + shop.duration(arc.before) + arc.min_lag);
  }
  return head;
}

Times tails(const Shop& shop, Until until) {
  Times tail(shop.size());
  for (const Precedence& arc : std::views::reverse(shop.precedences)) {
    if (until == Until::job_ends && shop.ops[arc.before].job != shop.ops[arc.after].job) continue;
    tail[arc.before] = std::max(tail[arc.before], arc.min_lag + shop.duration(arc.after) + tail[arc.after]);
  }
  return tail;
}

Times latest_ends(const Shop& shop, Sum limit) {
  Times end;
  for (int index = 0; index < count(shop.jobs); ++index) {
    const Job& job = shop.jobs[index];
    end.resize(job.end, std::min(job.deadline, shop.objective->latest_completion(shop, index, limit)));
  }
  for (const Precedence& arc : std::views::reverse(shop.precedences)) {
    end[arc.before] = std::min(end[arc.before], end[arc.after] - shop.duration(arc.after) - arc.min_lag);
  }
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
