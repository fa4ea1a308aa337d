// A job runs its operations in any order, one at a time.
#include "formulation/rules/rules.hpp"

namespace shopsat {

// Each job is a resource. One whose durations depend on the machines or the breaks is taken as a pool of 1.
void add_open_shop(Formulation& model) {
  const Shop& shop = model.shop;
  for (int resource = count(shop.machines); resource < shop.first_pool(); ++resource) {
    const Resource& job = shop.resources[resource];
    if (std::ranges::any_of(job.uses, [&](const Use& use) { return shop.varies(use.op); })) {
      add_pool(model, resource);
    } else {
      add_one_at_a_time(model, exclusive(shop, job), job, nullptr);
    }
  }
}

}  // namespace shopsat
