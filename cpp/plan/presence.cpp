#include "plan/presence.hpp"

namespace shopsat {
namespace {

// It lowers `until` to the next time at which the answer may change.
bool works_at(const Holder& holder, Sum time, Sum& until) {
  if (time >= holder.run.end) return false;
  const Sum resumes = time < holder.run.start ? holder.run.start
                      : holder.rests          ? holder.rests->clock(holder.rests->worked(time))
                                              : time;
  until = std::min<Sum>(until, resumes > time ? resumes : holder.run.end);
  if (resumes == time && holder.rests) until = std::min(until, holder.rests->next_break(time));
  return resumes == time;
}

}  // namespace

Sum past_shortage(const Resource& pool, const Holder& own, std::span<const Holder> others) {
  Sum all = 0;
  for (const Holder& other : others) all += other.amount;
  for (Sum time = own.run.start, until; time < own.run.end; time = until) {
    until = pool.away->next_change(time);
    Sum spare = pool.capacity - pool.away->at(time) - own.amount;
    if (spare >= all || !works_at(own, time, until)) continue;
    for (const Holder& other : spare < 0 ? others.first(0) : others)
      spare -= works_at(other, time, until) * other.amount;
    if (spare < 0) return until;
  }
  return own.run.start;
}

}  // namespace shopsat
