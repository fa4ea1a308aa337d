// A job runs its operations in any order, one at a time.
#include "formulation/rules/rules.hpp"

namespace shopsat {

// A job whose durations depend on the machines or the breaks is a pool of 1.
void add_open_shop(Formulation& model) {
  const Shop& shop = model.shop;
  for (const Job& job : shop.jobs) {
    const std::string resource = "job " + std::to_string(shop.ops[job.first].job);
    const auto varies = [&](int op) { return shop.varies(op); };
    if (std::ranges::none_of(shop.finals(job), varies)) {
      add_one_at_a_time(model, occupying(shop, job), resource, nullptr);
      continue;
    }
    Pool pool{1, {}, {}};
    for (int op : shop.finals(job)) {
      if (shop.longest_duration(op) > 0) pool.needs.push_back({op, kNone, 1});
    }
    add_pool(model, pool, resource, resource);
  }
}

}  // namespace shopsat
