// The reasons that say there are too few people: for one crew, or of a pool that is partly away.
#include "proof/checker/certificate/presence.hpp"
#include "proof/checker/certificate/reasons.hpp"

namespace shopsat::checker {
namespace {

// A member that takes time.
struct Worker {
  int op;
  Number amount;
  Range core;  // from its greatest start to the tick before its least end
  std::vector<const WorkingTime*> pauses;

  bool works_if_running(Number tick) const {
    return std::ranges::all_of(pauses, [&](const WorkingTime* clock) { return clock->works(tick); });
  }

  Number next_change(Number tick) const {
    Number next = core.empty() || tick > core.high ? kNever : tick < core.low ? core.low : core.high + 1;
    for (const WorkingTime* clock : pauses) next = std::min(next, clock->next_change(tick));
    return next;
  }
};

// For a group whose members all run at some one tick. `others` are the workers that have a core.
bool is_short(std::span<const Worker> group, const std::vector<Worker>& others, const Presence& presence) {
  Range core{0, kNever};
  for (const Worker& worker : group) core = core & worker.core;
  const bool throughout = !core.empty();
  for (Number tick = std::min(core.low, core.high), next = 0; tick <= std::max(core.low, core.high); tick = next) {
    Number needed = 0;
    bool all_work = true;
    next = presence.next_change(tick);
    for (const Worker& worker : group) {
      needed += worker.amount;
      all_work &= worker.works_if_running(tick);
      next = std::min(next, worker.next_change(tick));
    }
    for (const Worker& other : others) {
      if (std::ranges::find(group, other.op, &Worker::op) != group.end()) continue;
      if (other.core.low <= tick && tick <= other.core.high && other.works_if_running(tick)) needed += other.amount;
      next = std::min(next, other.next_change(tick));
    }
    if ((all_work && needed > presence.at(tick)) == throughout) return throughout;
  }
  return !throughout;
}

}  // namespace

Test staff(int op) {
  return [op](const Windows& windows) {
    return windows.least_duration(op) > 0 &&
           !windows.machines.crews.can_form(
               op, [&](int hold) { return windows.holds(hold); }, [&](int hold) { return windows.may_hold(hold); });
  };
}

Test short_of(const Machines& machines, int pool) {
  return [resource = pool_of(machines, pool),
          presence = Presence(machines.shop.pools[pool], machines.shop.horizon)](const Windows& windows) {
    std::vector<Worker> all;
    for (const Resource::Member& member : resource.members) {
      if (!member.counts(windows) || windows.least_duration(member.op) == 0) continue;
      const Range core{windows[Points::start(member.op)].high, windows[Points::end(member.op)].low - 1};
      all.push_back({member.op, member.amount, core, windows.pauses(member.op)});
    }
    const std::set<int> meeting = all_meet(windows);
    std::vector<Worker> with_core;
    std::vector<Worker> group;
    for (const Worker& worker : all) {
      if (!worker.core.empty()) with_core.push_back(worker);
      if (meeting.contains(worker.op)) group.push_back(worker);
    }
    if (!group.empty() && group.size() == meeting.size() && is_short(group, with_core, presence)) return true;
    return std::ranges::any_of(all, [&](const Worker& worker) { return is_short({&worker, 1}, with_core, presence); });
  };
}

}  // namespace shopsat::checker
