#include "proof/checker/certificate/resources.hpp"

#include <set>

#include "proof/checker/certificate/presence.hpp"

namespace shopsat::checker {
namespace {

Resource machine_of(const Machines& machines, int machine) {
  Resource resource;
  for (int way : machines.work(machine)) {
    if (!machines.shop.is_batched(way)) resource.members.push_back({machines.shop.ways[way].op, 1, way});
  }
  return resource;
}

Resource job_of(const Statement& shop, const Job& job) {
  Resource resource;
  for (int op = job.first; op < job.end; ++op) {
    require(!shop.ops[op].sends_ahead, "the job's operations may overlap");
    resource.members.push_back({op});
  }
  return resource;
}

Resource half_of(const Machines& machines, int pool) {
  const Resource whole = pool_of(machines, pool);
  Resource resource;
  for (const auto& [op, amount, way, hold] : whole.members) {
    if (2 * amount > whole.capacity) resource.members.push_back({op, 1, way, hold});
  }
  resource.offer = [&clock = machines.hours(pool)](Number time) { return clock.before(time); };
  return resource;
}

Resource read_people(Line& words, const Machines& machines) {
  const Statement& shop = machines.shop;
  std::set<int> people;
  do {
    require(shop.pools[*people.insert(read_pool(words, shop)).first].capacity == 1, "a person is a pool of 1");
  } while (!words.ended());
  Resource resource{std::ssize(people), {}, [size = std::ssize(people)](Number time) { return size * time; }};
  for (int op = 0; op < std::ssize(shop.ops); ++op) {
    const Number amount = machines.crews.least_of(op, [&](int pool) { return people.contains(pool); });
    if (amount > 0) resource.members.push_back({op, amount});
  }
  return resource;
}

}  // namespace

int read_pool(Line& words, const Statement& shop) {
  const auto place = shop.pool_places.find(words.word());
  require(place != shop.pool_places.end(), "the shop has no such resource");
  return place->second;
}

Resource pool_of(const Machines& machines, int pool) {
  const Pool& own = machines.shop.pools[pool];
  Resource resource{own.capacity, {}, [presence = Presence(own, machines.shop.horizon)](Number time) {
                      return presence.before(time);
                    }};
  for (int index : machines.crews.holds_on(pool)) {
    const Hold& hold = machines.crews.holds()[index];
    resource.members.push_back({hold.op, hold.amount, kAbsent, hold.sure ? kAbsent : index});
  }
  return resource;
}

Resource read_resource(Line& words, const Machines& machines, bool ends_line) {
  const Statement& shop = machines.shop;
  const std::string_view word = words.word();
  if (word == "machine") return machine_of(machines, words.place(shop.machines));
  if (word == "job") return job_of(shop, shop.jobs[words.place(shop.jobs.size())]);
  if (word == "pool") return pool_of(machines, read_pool(words, shop));
  if (word == "half") return half_of(machines, read_pool(words, shop));
  require(word == "people" && ends_line, "the shop has no such resource");
  return read_people(words, machines);
}

}  // namespace shopsat::checker
